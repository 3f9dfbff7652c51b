#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "graph/generators/generators.h"
#include "io/write_graph.h"

namespace levelscope::cli {
namespace {

struct GenerateArguments {
    const GeneratorKind* kind = nullptr;
    NodeId nodes = 0;
    std::string output;
    bool json = false;
    RunArguments run;
};

ExitStatus generate(const GenerateArguments& arguments) {
    const GeneratedGraph generated = arguments.kind->generate(arguments.nodes, arguments.run.options.seed);
    writeGraph(arguments.output, generated.graph, generated.geometry);
    const std::string coordinatesPath = coordinatesPathFor(arguments.output, generated.geometry);
    Report report;
    report.add("n", concat(generated.graph.nodeCount()));
    report.add("m", concat(generated.graph.edgeCount()));
    report.addText("graph", arguments.output);
    if (!coordinatesPath.empty()) report.addText("coordinates", coordinatesPath);
    report.print(arguments.json);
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
    line.addOption("-o,--output", "FILE", "The graph file; coordinates go beside it, as .xyz", arguments->output,
                   CommandLine::Need::Required);
    addRunOption(line, arguments->run, "seed");
    Report::addJsonFlag(line, arguments->json);
    return [arguments] { return generate(*arguments); };
}

}  // namespace levelscope::cli
