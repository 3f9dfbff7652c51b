#include "base/text.h"
#include "base/threads.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "io/files.h"
#include "io/xyz.h"
#include "layout/layout.h"

namespace levelscope::cli {
namespace {

struct LayoutArguments {
    std::string graph;
    std::string output;
    bool json = false;
    RunArguments run;
    ReadOptions read;
};

ExitStatus layout(const LayoutArguments& arguments) {
    refuseToOverwrite(arguments.graph, arguments.output);
    const Graph graph = loadGraph(arguments.graph, arguments.read).input.graph;
    AtomicFile output(arguments.output);
    const Stopwatch stopwatch;
    const Coordinates coordinates = withThreads(arguments.run.threads, [&] {
        return layOut(graph, {.seed = arguments.run.options.seed, .control = ProgressLine("laying out").control()});
    });
    Report report;
    report.add("n", concat(graph.nodeCount()));
    report.addSeconds("seconds", stopwatch.seconds());
    output.write(formatXyz(coordinates));
    output.commit();
    report.print(arguments.json);
    return ExitStatus::Done;
}

}  // namespace

Action layoutCommand(CommandLine& line) {
    const auto arguments = std::make_shared<LayoutArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    line.addOption("-o,--output", "FILE.xyz", "The coordinates, in Scotch's format", arguments->output,
                   CommandLine::Need::Required);
    Report::addJsonFlag(line, arguments->json);
    addRunOption(line, arguments->run, "seed");
    addThreadsOption(line, arguments->run.threads);
    addReadOptions(line, arguments->read);
    return [arguments] { return layout(*arguments); };
}

}  // namespace levelscope::cli
