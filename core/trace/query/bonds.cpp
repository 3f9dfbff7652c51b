#include "trace/query/bonds.h"

#include <algorithm>
#include <numeric>

namespace levelscope {

std::vector<Bond> bondsOf(const RunState& state, std::span<const Merge> merges) {
    std::vector<NodeId> coarseNodes;
    state.coarseNodes(coarseNodes);
    // A group goes by the place of its first merge.
    std::vector<NodeId> groups(coarseNodes.size(), kNoNode);
    for (NodeId place = 0; place < merges.size(); ++place)
        groups[merges[place].v] = groups[merges[place].u] = std::min(groups[merges[place].u], place);

    std::vector<NodeId> parents(coarseNodes.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&](NodeId node) {
        while (parents[node] != node) node = parents[node] = parents[parents[node]];
        return node;
    };
    std::vector<Bond> bonds;
    const auto tie = [&](const Bond& bond) {
        if (rootOf(bond.u) == rootOf(bond.v)) return;
        parents[rootOf(bond.v)] = rootOf(bond.u);
        bonds.push_back(bond);
    };
    state.input().forEachEdge([&](const Edge& edge) {
        const Bond bond{coarseNodes[edge.u], coarseNodes[edge.v], true};
        if (groups[bond.u] != kNoNode && groups[bond.u] == groups[bond.v]) tie(bond);
    });
    for (const auto [u, v] : merges) tie({u, v, false});
    std::ranges::stable_sort(bonds, {}, [&](const Bond& bond) { return groups[bond.u]; });
    return bonds;
}

}  // namespace levelscope
