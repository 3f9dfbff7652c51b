#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// A block, or kNoBlock, for each node of an input graph. It never changes, and copies share it.
class NodeBlocks {
public:
    NodeBlocks() = default;
    /// It is empty if no node has a block.
    explicit NodeBlocks(std::vector<BlockId> blocks)
        : count_(static_cast<NodeId>(std::ssize(blocks) - std::count(blocks.begin(), blocks.end(), kNoBlock))),
          blocks_(count_ > 0 ? std::make_shared<const std::vector<BlockId>>(std::move(blocks)) : nullptr) {}

    bool empty() const { return count_ == 0; }
    /// Of the nodes that have a block.
    NodeId count() const { return count_; }
    /// One more than the highest block.
    BlockId blockCount() const {
        BlockId count = 0;
        for (const BlockId block : all()) count = block == kNoBlock ? count : std::max(count, block + 1);
        return count;
    }
    BlockId operator[](NodeId node) const { return empty() ? kNoBlock : (*blocks_)[node]; }
    bool has(NodeId node) const { return (*this)[node] != kNoBlock; }
    std::span<const BlockId> all() const { return empty() ? std::span<const BlockId>() : *blocks_; }

    bool operator==(const NodeBlocks& other) const {
        return blocks_ == other.blocks_ || (count_ == other.count_ && *blocks_ == *other.blocks_);
    }

private:
    NodeId count_ = 0;
    std::shared_ptr<const std::vector<BlockId>> blocks_;
};

/// What a user demands of a run beyond k and ε.
struct Constraints {
    /// Each block's share of the weight; empty for equal shares.
    std::vector<double> targets;
    /// The partition that the run refines.
    NodeBlocks start;
    /// The pinned nodes. The engine merges only nodes that are pinned alike, so a coarse node is pinned as its name is.
    NodeBlocks fixed;
    bool connected = false;

    bool any() const { return *this != Constraints(); }
    /// Without what belongs to the nodes of one graph.
    Constraints withoutNodes() const { return {.targets = targets, .connected = connected}; }

    bool operator==(const Constraints&) const = default;
};

}  // namespace levelscope
