#include "trace/run_state.h"

#include <algorithm>
#include <numeric>

#include "base/large_memory.h"

namespace levelscope {

RunState::RunState(const Graph& input, BlockId k)
    : input_(&input), nodes_(input.nodeCount(), largeMemory()), blocks_(input.nodeCount(), 0), blockWeights_(k, 0) {
    for (NodeId node = 0; node < input.nodeCount(); ++node) nodes_[node].weight = input.nodeWeight(node);
}

NodeId RunState::coarseNodeOf(NodeId node) const {
    while (!exists(node)) node = nodes_[node].parent;
    return node;
}

void RunState::coarseNodes(std::vector<NodeId>& result) const {
    result.resize(nodes_.size());
    std::iota(result.begin(), result.end(), 0);
    for (auto merge = merges_.rbegin(); merge != merges_.rend(); ++merge) result[merge->v] = result[merge->u];
}

std::vector<NodeId> RunState::mergedInto(NodeId node) const {
    std::vector<NodeId> children;
    for (NodeId child = nodes_[node].lastChild; child != kNoNode; child = nodes_[child].earlierSibling) {
        children.push_back(child);
    }
    return children;
}

std::vector<BlockId> RunState::inputBlocks() const {
    std::vector<BlockId> blocks;
    coarseNodes(blocks);
    for (BlockId& entry : blocks) entry = block(entry);
    return blocks;
}

void RunState::setPartition(const StoredPartition* partition) {
    std::fill(blockWeights_.begin(), blockWeights_.end(), 0);
    ++blockRevision_;
    cut_ = partition != nullptr ? partition->cut : kNoCut;
    if (partition == nullptr) return;
    for (const auto& [node, block] : partition->blocks) {
        blocks_[node] = block;
        blockWeights_[block] += nodes_[node].weight;
    }
}

StoredPartition partitionOf(const Event& initial) {
    StoredPartition partition{{}, initial.cut};
    partition.blocks.reserve(initial.list.size() / 2);
    for (std::size_t i = 0; i + 1 < initial.list.size(); i += 2) {
        partition.blocks.emplace_back(static_cast<NodeId>(initial.list[i]), static_cast<BlockId>(initial.list[i + 1]));
    }
    return partition;
}

}  // namespace levelscope
