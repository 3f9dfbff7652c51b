#include <sstream>

#include "base/text.h"
#include "benchmarks/bench.h"
#include "io/files/files.h"
#include "io/read_graph.h"
#include "layout/layout_quality.h"

namespace levelscope::test {
namespace {

std::string asDot(const Graph& graph) {
    std::string text = "graph { node [shape=point];\n";
    for (NodeId node = 0; node < graph.nodeCount(); ++node) append(text, node, ";\n");
    graph.forEachEdge([&](const Edge& edge) { append(text, edge.u, " -- ", edge.v, ";\n"); });
    return text + "}\n";
}

Coordinates fromPlainOutput(const std::string& output, NodeId nodeCount) {
    Coordinates points(nodeCount);
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
        std::string kind;
        NodeId node = 0;
        Point point;
        if (std::istringstream(line) >> kind >> node >> point.x >> point.y && kind == "node") points.at(node) = point;
    }
    return points;
}

double meanStress(const Graph& graph, const Coordinates& points) {
    double sum = 0;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) sum += layoutStress(graph, points, seed);
    return sum / 5;
}

}  // namespace

void measureLayout(const Bench& bench) {
    printHead("Layout against sfdp, whole processes",
              {"graph", "seconds", "times as fast", "stress", "sfdp's", "crossings", "sfdp's"});
    for (const std::string name : {"3elt", "uk", "4elt", "t60k", "add20"}) {
        const std::string xyz = bench.scratch("layout.xyz");
        const double ours =
            bestOf(3, {Bench::program("levelscope-cli"), "layout", bench.graph(name), "-o", xyz}).seconds;
        const GraphFile file = readGraph(bench.graph(name), {.coordinatesPath = xyz});
        const Graph& graph = file.input.graph;
        writeFile(bench.scratch("layout.dot"), asDot(graph));
        const ProcessCost sfdp = runProcess({"sfdp", "-Goverlap=true", "-Tplain", bench.scratch("layout.dot")});
        const Coordinates theirs = fromPlainOutput(sfdp.output, graph.nodeCount());
        printRow({name, figure(ours), figure(sfdp.seconds / ours), figure(meanStress(graph, file.geometry.plane)),
                  figure(meanStress(graph, theirs)), concat(countCrossings(graph, file.geometry.plane)),
                  concat(countCrossings(graph, theirs))});
    }
}

}  // namespace levelscope::test
