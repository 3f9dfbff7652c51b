#include "explain/gains.h"

#include <map>

#include "trace/replay/level_graph.h"

namespace levelscope {

void Connectivity::add(BlockId block, EdgeWeight weight) {
    if (block == own_) {
        internal_ += weight;
        return;
    }
    auto entry =
        std::partition_point(external_.begin(), external_.end(), [&](const Entry& e) { return e.block < block; });
    if (entry == external_.end() || entry->block != block) entry = external_.insert(entry, {block, 0});
    entry->weight += weight;
}

EdgeWeight Connectivity::weightTo(BlockId block) const {
    for (const Entry& entry : external_) {
        if (entry.block == block) return entry.weight;
    }
    return block == own_ ? internal_ : 0;
}

std::optional<Gain> Connectivity::bestGain() const {
    if (external_.empty()) return std::nullopt;
    const auto isLighter = [](const Entry& a, const Entry& b) { return a.weight < b.weight; };
    return gainTo(std::max_element(external_.begin(), external_.end(), isLighter)->block);
}

Connectivity connectivityOf(const RunState& state, NodeId node) {
    return {state.block(node), [&](auto add) {
                for (const Edge& edge : coarseEdges(state, node)) add(state.block(edge.v), edge.weight);
            }};
}

Connectivity Neighbourhood::connectivity() const {
    return {internal.block, [&](auto add) {
                add(internal.block, internal.weight);
                for (const Group& group : external) add(group.block, group.weight);
            }};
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
