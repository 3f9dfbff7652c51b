#include "trace/run_state.h"

#include <algorithm>
#include <numeric>

#include "base/large_memory.h"

namespace levelscope {

RunState::RunState(const Graph& input, BlockId k)
    : input_(&input),
      nodes_(input.nodeCount(), largeMemory()),
      blocks_(input.nodeCount(), 0),
      blockWeights_(k, 0),
      severalOfNodes_(input.severalWeights()),
      severalOfBlocks_(k, severalOfNodes_.width()) {
    for (NodeId node = 0; node < input.nodeCount(); ++node) nodes_[node].weight = input.nodeWeight(node);
}

NodeId RunState::coarseNodeOf(NodeId node) const {
    while (!exists(node)) node = nodes_[node].parent;
    return node;
}

void RunState::coarseNodes(std::vector<NodeId>& result, NodeId mergesUndone) const {
    result.resize(nodes_.size());
    std::iota(result.begin(), result.end(), 0);
    for (auto merge = merges_.rbegin() + mergesUndone; merge != merges_.rend(); ++merge)
        result[merge->v] = result[merge->u];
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

void RunState::setPartition(std::span<const Assignment> blocks, EdgeWeight cut) {
    std::fill(blockWeights_.begin(), blockWeights_.end(), 0);
    severalOfBlocks_ = WeightTable(k(), severalOfNodes_.width());
    ++blockRevision_;
    cut_ = cut;
    for (const auto& [node, block] : blocks) {
        blocks_[node] = block;
        blockWeights_[block] += nodes_[node].weight;
        severalOfBlocks_.add(block, severalOfNodes_[node]);
    }
}

}  // namespace levelscope
