#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "graph/generators/generators.h"
#include "io/files/destination.h"
#include "io/write_graph.h"

namespace levelscope::cli {
namespace {

struct GenerateArguments {
    const GeneratorKind* kind = nullptr;
    NodeId nodes = 0;
    std::string output;
    std::string coordinates;
    bool json = false;
    RunArguments run;
};

ExitStatus generate(const GenerateArguments& arguments) {
    const GeneratedGraph generated = arguments.kind->generate(arguments.nodes, arguments.run.options.seed);
    if (!arguments.coordinates.empty() && generated.geometry.plane.empty())
        throw OptionError(concat("--coordinates: a graph of the kind ", arguments.kind->name, " has none"));
    requireSeparateFiles({}, {{"-o", arguments.output}, {"--coordinates", arguments.coordinates}});
    const std::string coordinatesPath = arguments.coordinates.empty()
                                            ? coordinatesPathFor(arguments.output, generated.geometry).string()
                                            : arguments.coordinates;
    for (const std::filesystem::path& other : coordinatesInTheWay(arguments.output, coordinatesPath)) {
        if (isSameFile(other, arguments.coordinates)) continue;
        throw OptionError(
            concat(other.native(),
                   other == coordinatesPath
                       ? " would be overwritten; allow that by naming it with --coordinates, or choose another -o"
                       : " would be taken for the coordinates of the new graph; remove it, or choose another -o"));
    }
    writeGraph(arguments.output, generated.graph, generated.geometry, coordinatesPath);
    Report report;
    report.add("n", concat(generated.graph.nodeCount()));
    report.add("m", concat(generated.graph.edgeCount()));
    report.addText("graph", arguments.output);
    if (!coordinatesPath.empty()) report.addText("coordinates", coordinatesPath);
    report.print(arguments.json, {arguments.output, arguments.coordinates});
    return ExitStatus::Done;
}

}  // namespace

Action generateCommand(CommandLine& line) {
    const auto arguments = std::make_shared<GenerateArguments>();
    std::string kinds;
    for (const GeneratorKind& kind : kGeneratorKinds) append(kinds, kinds.empty() ? "" : ", ", kind.name);
    const auto setKind = [arguments, kinds](const std::string& name) {
        arguments->kind = std::find_if(kGeneratorKinds.begin(), kGeneratorKinds.end(),
                                       [&](const auto& kind) { return kind.name == name; });
        if (arguments->kind == kGeneratorKinds.end()) throw OptionError(concat(quote(name), " is none of ", kinds));
    };
    const auto setNodes = [arguments](const std::string& text) {
        arguments->nodes = static_cast<NodeId>(wholeArgument("N", text, 1, kMaxGeneratedNodes));
    };
    line.addOption("KIND", "", "One of " + kinds, setKind, CommandLine::Need::Required);
    line.addOption("N", "", "About how many nodes", setNodes, CommandLine::Need::Required);
    line.addOption("-o,--output", "FILE", "The graph file; - is standard output", arguments->output,
                   CommandLine::Need::Required);
    line.addOption("--coordinates", "FILE", "Where the coordinates go (default: beside the graph, as .xyz)",
                   arguments->coordinates);
    addRunOption(line, arguments->run, "seed");
    Report::addJsonFlag(line, arguments->json);
    return [arguments] { return generate(*arguments); };
}

}  // namespace levelscope::cli
