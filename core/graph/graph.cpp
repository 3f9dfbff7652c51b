#include "graph/graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace levelscope {
namespace {

void dropIfAllOne(std::vector<std::int64_t>& weights) {
    if (std::all_of(weights.begin(), weights.end(), [](std::int64_t weight) { return weight == 1; })) {
        weights = std::vector<std::int64_t>();
    }
}

}  // namespace

Graph::Graph(std::vector<ArcId> firstArc, std::vector<NodeId> targets, std::vector<EdgeWeight> arcWeights,
             std::vector<NodeWeight> nodeWeights, WeightUnits units)
    : firstArc_(std::move(firstArc)),
      targets_(std::move(targets)),
      arcWeights_(std::move(arcWeights)),
      nodeWeights_(std::move(nodeWeights)),
      units_(units) {
    dropIfAllOne(arcWeights_);
    dropIfAllOne(nodeWeights_);
    for (NodeId node = 0; node < nodeCount(); ++node) {
        totalNodeWeight_ += nodeWeight(node);
        maxNodeWeight_ = std::max(maxNodeWeight_, nodeWeight(node));
    }
    totalEdgeWeight_ = !arcWeights_.empty() ? std::accumulate(arcWeights_.begin(), arcWeights_.end(), EdgeWeight{0}) / 2
                                            : static_cast<EdgeWeight>(edgeCount());
}

Graph Graph::withSeveralWeights(WeightTable weights) && {
    if (weights.empty()) return std::move(*this);
    std::vector<NodeWeight> sums(nodeCount());
    for (NodeId node = 0; node < nodeCount(); ++node)
        sums[node] = std::accumulate(weights[node].begin(), weights[node].end(), NodeWeight{0});
    Graph graph(std::move(firstArc_), std::move(targets_), std::move(arcWeights_), std::move(sums), units_);
    graph.severalTotals_.resize(weights.width());
    graph.severalMaxima_.resize(weights.width());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        for (std::size_t which = 0; which < weights.width(); ++which) {
            graph.severalTotals_[which] += weights[node][which];
            graph.severalMaxima_[which] = std::max(graph.severalMaxima_[which], weights[node][which]);
        }
    }
    graph.severalWeights_ = std::move(weights);
    return graph;
}

EdgeWeight Graph::edgeWeight(NodeId u, NodeId v) const {
    const std::span<const NodeId> around = neighbours(u);
    const auto found = std::lower_bound(around.begin(), around.end(), v);
    if (found == around.end() || *found != v) return 0;
    return arcWeights_.empty() ? 1 : arcWeights_[firstArc_[u] + (found - around.begin())];
}

Graph Graph::fromEdges(NodeId nodeCount, std::span<const Edge> edges, std::vector<NodeWeight> nodeWeights,
                       WeightUnits units) {
    std::vector<ArcId> rowEnd(nodeCount + 1, 0);
    for (const Edge& edge : edges) {
        ++rowEnd[edge.u + 1];
        ++rowEnd[edge.v + 1];
    }
    std::partial_sum(rowEnd.begin(), rowEnd.end(), rowEnd.begin());
    std::vector<std::pair<NodeId, EdgeWeight>> arcs(rowEnd.back());
    for (const Edge& edge : edges) {
        arcs[rowEnd[edge.u]++] = {edge.v, edge.weight};
        arcs[rowEnd[edge.v]++] = {edge.u, edge.weight};
    }

    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    std::vector<EdgeWeight> weights;
    targets.reserve(arcs.size());
    weights.reserve(arcs.size());
    auto arc = arcs.begin();
    for (NodeId node = 0; node < nodeCount; ++node) {
        const auto end = arcs.begin() + rowEnd[node];
        std::sort(arc, end);
        for (; arc != end; ++arc) {
            const bool heavierCopyFollows = arc + 1 != end && (arc + 1)->first == arc->first;
            if (arc->first == node || heavierCopyFollows) continue;
            targets.push_back(arc->first);
            weights.push_back(arc->second);
        }
        firstArc.push_back(static_cast<ArcId>(targets.size()));
    }
    return {std::move(firstArc), std::move(targets), std::move(weights), std::move(nodeWeights), units};
}

}  // namespace levelscope
