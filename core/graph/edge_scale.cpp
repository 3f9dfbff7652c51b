#include "graph/edge_scale.h"

#include <algorithm>
#include <numeric>

namespace levelscope {

double medianEdgeWeight(const Graph& graph) {
    if (!graph.hasEdgeWeights() || graph.edgeCount() == 0) return 1;
    std::vector<EdgeWeight> weights;
    weights.reserve(graph.edgeCount());
    graph.forEachEdge([&](const Edge& edge) { weights.push_back(edge.weight); });
    const auto upper = weights.begin() + std::ssize(weights) / 2;
    std::nth_element(weights.begin(), upper, weights.end());
    const EdgeWeight lower = weights.size() % 2 == 0 ? *std::max_element(weights.begin(), upper) : *upper;
    return graph.units().edge.toReal(lower + *upper) / 2;
}

EdgeWeight edgeWeightDivisor(const Graph& graph) {
    EdgeWeight divisor = 0;
    for (NodeId node = 0; node < graph.nodeCount() && divisor != 1; ++node)
        graph.forEachNeighbour(node, [&](NodeId, EdgeWeight weight) { divisor = std::gcd(divisor, weight); });
    return std::max<EdgeWeight>(divisor, 1);
}

}  // namespace levelscope
