#include "base/text.h"
#include "base/threads.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "io/files/files.h"
#include "io/formats/xyz.h"
#include "layout/layout.h"

namespace levelscope::cli {
namespace {

struct LayoutArguments {
    std::string graph;
    std::string output;
    bool isInSpace = false;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

ExitStatus layout(const LayoutArguments& arguments) {
    requireSeparateFiles({arguments.graph}, {{"-o", arguments.output}});
    const InputGraph input = loadGraph(arguments.graph, arguments.read).input;
    const Graph& graph = input.graph;
    AtomicFile output(arguments.output);
    const Stopwatch stopwatch;
    const Geometry geometry = withThreads(arguments.run.threads, [&] {
        ProgressLine progress("laying out");
        const std::uint64_t seed = arguments.run.options.seed;
        if (arguments.isInSpace)
            return Geometry{.space = layOutInSpace(graph, {.seed = seed, .control = progress.control()})};
        return Geometry{.plane = layOut(graph, {.seed = seed, .control = progress.control()})};
    });
    Report report;
    report.add("n", concat(graph.nodeCount()));
    report.addSeconds("seconds", stopwatch.seconds());
    output.write(formatXyz(geometry, input.labels));
    output.commit();
    report.print(arguments.json, {arguments.output});
    return ExitStatus::Done;
}

}  // namespace

Action layoutCommand(CommandLine& line) {
    const auto arguments = std::make_shared<LayoutArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("-o,--output", "FILE.xyz", "The coordinates, in Scotch's format", arguments->output,
                   CommandLine::Need::Required);
    line.addOption("--dimensions", "2|3", "In the plane (the default), or in space",
                   [arguments](const std::string& text) {
                       arguments->isInSpace = wholeArgument("--dimensions", text, 2, 3) == 3;
                   });
    Report::addJsonFlag(line, arguments->json);
    addRunOption(line, arguments->run, "seed");
    addThreadsOption(line, arguments->run.threads);
    addReadOptions(line, arguments->read);
    return [arguments] { return layout(*arguments); };
}

}  // namespace levelscope::cli
