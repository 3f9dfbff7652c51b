#include "engine/refinement/fm/gain_cache.h"

namespace levelscope {

GainCache::GainCache(const ContractibleGraph& graph, const std::vector<BlockId>& blocks)
    : graph_(graph), blocks_(blocks) {
    clear();
}

void GainCache::load(NodeId node, Connections& connections) {
    if (isWorthCaching(graph_.degree(node)) && slotOf_[node] != kNotCached) {
        connections = slots_[slotOf_[node]];
        return;
    }
    connections.recompute(graph_, blocks_, node);
    if (!isWorthCaching(graph_.degree(node))) return;
    slotOf_[node] = static_cast<std::uint32_t>(slots_.size());
    slots_.push_back(connections);
}

bool GainCache::isBorder(NodeId node) {
    if (!mayBeBorder_[node]) return false;
    load(node, scratch_);
    return mayBeBorder_[node] = scratch_.leavesBlock(blocks_[node]);
}

void GainCache::noteUncontraction(NodeId u, NodeId v) {
    mayBeBorder_[v] = mayBeBorder_[u];
    if (slotOf_[u] == kNotCached) return;
    Connections& connections = slots_[slotOf_[u]];
    for (const ContractibleGraph::Arc& arc : graph_.arcs(v)) {
        connections.add(blocks_[arc.target], arc.target == u ? arc.weight : -arc.weight);
    }
}

void GainCache::noteKeptMove(NodeId node, BlockId from, BlockId to) {
    mayBeBorder_[node] = true;
    for (const ContractibleGraph::Arc& arc : graph_.arcs(node)) {
        mayBeBorder_[arc.target] = true;
        if (slotOf_[arc.target] != kNotCached) slots_[slotOf_[arc.target]].shift(from, to, arc.weight);
    }
}

void GainCache::clear() {
    slotOf_.assign(graph_.idCount(), kNotCached);
    slots_.clear();
    mayBeBorder_.assign(graph_.idCount(), true);
}

}  // namespace levelscope
