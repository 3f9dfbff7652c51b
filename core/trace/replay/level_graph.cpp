#include "trace/replay/level_graph.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace levelscope {

CoarseGraph buildCoarseGraph(const RunState& state) {
    const Graph& input = state.input();
    CoarseGraph level;
    std::vector<NodeId> coarseNodes;
    state.coarseNodes(coarseNodes);
    level.coarseNodeOf.resize(input.nodeCount());
    std::vector<NodeWeight> nodeWeights;
    for (NodeId node = 0; node < input.nodeCount(); ++node) {
        if (coarseNodes[node] != node) continue;
        level.coarseNodeOf[node] = static_cast<NodeId>(level.names.size());
        level.names.push_back(node);
        nodeWeights.push_back(state.weight(node));
    }
    for (NodeId node = 0; node < input.nodeCount(); ++node)
        level.coarseNodeOf[node] = level.coarseNodeOf[coarseNodes[node]];

    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    std::vector<EdgeWeight> arcWeights;
    std::vector<EdgeWeight> weightTo(level.names.size(), 0);
    for (NodeId place = 0; place < level.names.size(); ++place) {
        state.forEachMember(level.names[place], [&](NodeId member) {
            input.forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
                const NodeId target = level.coarseNodeOf[neighbour];
                if (target == place) return;
                if (weightTo[target] == 0) targets.push_back(target);
                weightTo[target] += weight;
            });
        });
        std::sort(targets.begin() + firstArc.back(), targets.end());
        for (ArcId arc = firstArc.back(); arc < targets.size(); ++arc)
            arcWeights.push_back(std::exchange(weightTo[targets[arc]], 0));
        firstArc.push_back(static_cast<ArcId>(targets.size()));
    }
    level.graph =
        Graph(std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights), input.units())
            .withSeveralWeights(input.severalWeights().sumBy(level.coarseNodeOf, level.names.size()));
    return level;
}

std::vector<BlockId> levelBlocks(const CoarseGraph& level, const RunState& state) {
    std::vector<BlockId> blocks(level.names.size());
    std::transform(level.names.begin(), level.names.end(), blocks.begin(),
                   [&](NodeId name) { return state.block(name); });
    return blocks;
}

std::vector<Edge> coarseEdges(const RunState& state, NodeId node) {
    std::map<NodeId, EdgeWeight> weightTo;
    state.forEachMember(node, [&](NodeId member) {
        state.input().forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
            if (const NodeId other = state.coarseNodeOf(neighbour); other != node) weightTo[other] += weight;
        });
    });
    std::vector<Edge> edges;
    edges.reserve(weightTo.size());
    for (const auto& [other, weight] : weightTo) edges.push_back({node, other, weight});
    return edges;
}

}  // namespace levelscope
