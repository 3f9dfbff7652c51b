#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The maximum weight of each block.
class BlockLimits {
public:
    /// More than any graph weighs, and small enough to be added to.
    static constexpr NodeWeight kUnlimited = INT64_MAX / 2;

    /// No block has a limit.
    BlockLimits() = default;
    /// L_max for all blocks.
    explicit BlockLimits(NodeWeight common) : largest_(common) {}
    /// One for each block.
    explicit BlockLimits(std::span<const NodeWeight> each) : largest_(*std::max_element(each.begin(), each.end())) {
        if (*std::min_element(each.begin(), each.end()) != largest_) each_.assign(each.begin(), each.end());
    }

    /// The same for a part of a run, in which the blocks without a limit take no part, unless no block has one.
    static BlockLimits ofSpan(std::span<const NodeWeight> each) {
        BlockLimits limits(each);
        limits.leavesBlocksOut_ = !limits.isUniform() && limits.largest_ == kUnlimited;
        return limits;
    }

    bool takesPart(BlockId block) const { return !leavesBlocksOut_ || each_[block] != kUnlimited; }
    NodeWeight maxBlockWeight(BlockId block) const { return each_.empty() ? largest_ : each_[block]; }
    NodeWeight largest() const { return largest_; }
    bool isUniform() const { return each_.empty(); }
    bool limitsAnyBlock() const { return !isUniform() || largest_ != kUnlimited; }

    /// The weight above the limits, summed over the blocks.
    NodeWeight overload(std::span<const NodeWeight> blockWeights) const {
        NodeWeight sum = 0;
        for (BlockId block = 0; block < blockWeights.size(); ++block)
            sum += std::max<NodeWeight>(blockWeights[block] - maxBlockWeight(block), 0);
        return sum;
    }

    /// The one with the least room, or the most overload.
    BlockId fullestBlock(std::span<const NodeWeight> blockWeights) const {
        const auto excessOf = [&](BlockId block) { return blockWeights[block] - maxBlockWeight(block); };
        BlockId fullest = 0;
        for (BlockId block = 1; block < blockWeights.size(); ++block)
            fullest = excessOf(block) > excessOf(fullest) ? block : fullest;
        return fullest;
    }

    bool operator==(const BlockLimits&) const = default;

private:
    NodeWeight largest_ = kUnlimited;
    std::vector<NodeWeight> each_;
    bool leavesBlocksOut_ = false;
};

}  // namespace levelscope
