#include "graph/subgraph.h"

#include <utility>

namespace levelscope {

CoarseGraph subgraphOf(const Level& whole, std::span<const BlockId> sides, BlockId side) {
    std::vector<NodeId> placeOf(sides.size());
    std::vector<NodeId> members;
    for (NodeId node = 0; node < sides.size(); ++node) {
        placeOf[node] = static_cast<NodeId>(members.size());
        if (sides[node] == side) members.push_back(node);
    }
    std::vector<NodeId> names;
    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    std::vector<EdgeWeight> arcWeights;
    std::vector<NodeWeight> nodeWeights;
    for (const NodeId node : members) {
        whole.graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            if (sides[neighbour] != side) return;
            targets.push_back(placeOf[neighbour]);
            arcWeights.push_back(weight);
        });
        firstArc.push_back(static_cast<ArcId>(targets.size()));
        nodeWeights.push_back(whole.graph.nodeWeight(node));
        names.push_back(whole.name(node));
    }
    return {Graph(std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights))
                .withSeveralWeights(whole.graph.severalWeights().select(members)),
            std::move(names)};
}

}  // namespace levelscope
