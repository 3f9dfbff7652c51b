#include <algorithm>

#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "graph/components.h"

namespace levelscope::cli {
namespace {

struct InfoArguments {
    std::string graph;
    bool json = false;
    ReadOptions read;
};

ExitStatus info(const InfoArguments& arguments) {
    const GraphFile file = loadGraph(arguments.graph, arguments.read);
    const Graph& graph = file.input.graph;
    NodeId maxDegree = 0;
    NodeId isolated = 0;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        maxDegree = std::max(maxDegree, graph.degree(node));
        if (graph.degree(node) == 0) ++isolated;
    }
    Report report;
    report.addText("format", file.format);
    report.addMesh(file);
    report.add("n", concat(graph.nodeCount()));
    report.add("m", concat(graph.edgeCount()));
    report.addTotalNodeWeight(graph);
    report.add("total_edge_weight", graph.units().edge.format(graph.totalEdgeWeight()));
    report.add("components", concat(findComponents(graph).count));
    report.add("isolated_nodes", concat(isolated));
    report.add("max_degree", concat(maxDegree));
    report.print(arguments.json);
    return ExitStatus::Done;
}

}  // namespace

Action infoCommand(CommandLine& line) {
    const auto arguments = std::make_shared<InfoArguments>();
    line.addOption("GRAPH", "", "The graph file", arguments->graph, CommandLine::Need::Required);
    Report::addJsonFlag(line, arguments->json);
    addReadOptions(line, arguments->read);
    return [arguments] { return info(*arguments); };
}

}  // namespace levelscope::cli
