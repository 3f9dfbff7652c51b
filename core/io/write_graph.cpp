#include "io/write_graph.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/formats/metis.h"
#include "io/formats/xyz.h"

namespace levelscope {
namespace {

/// Turns fractional weights into whole ones, the only kind that METIS takes, by a power of ten. Digits are dropped only
/// where the sum would not fit its 32 bits.
class WholeWeights {
public:
    WholeWeights(WeightUnit unit, std::int64_t total) : own_(unit), written_(unit) {
        constexpr double kLargestSum = 1e9;  // METIS counts each edge twice
        while (own_.decimals != 0 && own_.toReal(total) * written_.stepsPerUnit() > kLargestSum) --written_.decimals;
    }

    std::int64_t operator()(std::int64_t weight) const {
        if (written_ == own_ || weight == 0) return weight;
        return std::max<std::int64_t>(written_.fromReal(own_.toReal(weight)), 1);
    }

    std::string comment(std::string_view kind) const {
        if (own_.decimals == 0) return {};
        return concat("% The ", kind, " weights are multiplied by 1e", written_.decimals,
                      written_ == own_ ? "" : " and rounded", ", since METIS takes whole numbers only.\n");
    }

private:
    WeightUnit own_;
    WeightUnit written_;
};

std::string formatForMetis(const Graph& graph) {
    if (graph.units() == WeightUnits()) return formatMetis(graph);
    const WholeWeights ofNode(graph.units().node, graph.totalNodeWeight());
    const WholeWeights ofEdge(graph.units().edge, graph.totalEdgeWeight());
    std::vector<NodeWeight> nodeWeights;
    for (NodeId node = 0; node < graph.nodeCount() && graph.hasNodeWeights(); ++node)
        nodeWeights.push_back(ofNode(graph.nodeWeight(node)));
    std::vector<Edge> edges;
    graph.forEachEdge([&](const Edge& edge) { edges.push_back({edge.u, edge.v, ofEdge(edge.weight)}); });
    return ofNode.comment("node") + ofEdge.comment("edge") +
           formatMetis(Graph::fromEdges(graph.nodeCount(), edges, std::move(nodeWeights)));
}

}  // namespace

std::filesystem::path coordinatesPathFor(const std::filesystem::path& path, const Geometry& geometry) {
    if (geometry.plane.empty() || destinationOf(path).isStream) return {};
    return companionPath(path, ".xyz");
}

void writeGraph(const std::filesystem::path& path, const Graph& graph, const Geometry& geometry) {
    AtomicFile file(path);
    file.write(formatForMetis(graph));
    if (const auto beside = coordinatesPathFor(path, geometry); !beside.empty()) writeFile(beside, formatXyz(geometry));
    file.commit();
}

}  // namespace levelscope
