#include "trace/queries/neighbourhood.h"

#include <map>

#include "trace/level_graph.h"

namespace levelscope {

EdgeWeight Neighbourhood::weightTo(BlockId block) const {
    for (const Group& group : external) {
        if (group.block == block) return group.weight;
    }
    return block == internal.block ? internal.weight : 0;
}

Neighbourhood neighbourhoodOf(const RunState& state, NodeId node, BlockId own) {
    const auto isHeavier = [](const auto& a, const auto& b) { return a.weight > b.weight; };
    std::vector<Edge> edges = coarseEdges(state, node);
    std::stable_sort(edges.begin(), edges.end(), isHeavier);
    std::map<BlockId, Neighbourhood::Group> groups{{own, {own}}};
    for (const Edge& edge : edges) {
        Neighbourhood::Group& group = groups[state.block(edge.v)];
        group.block = state.block(edge.v);
        group.weight += edge.weight;
        group.edges.push_back(edge);
    }
    Neighbourhood result{node, std::move(groups.extract(own).mapped())};
    for (auto& entry : groups) result.external.push_back(std::move(entry.second));
    std::stable_sort(result.external.begin(), result.external.end(), isHeavier);
    return result;
}

}  // namespace levelscope
