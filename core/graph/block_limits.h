#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "graph/partition.h"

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

    /// A limit for each of several weights of each block. A block's maximum weight is the sum of its limits.
    explicit BlockLimits(WeightTable several) {
        std::vector<NodeWeight> sums(several.rowCount(), 0);
        for (BlockId block = 0; block < sums.size(); ++block) {
            for (const NodeWeight limit : several[block]) sums[block] = std::min(sums[block] + limit, kUnlimited - 1);
        }
        *this = BlockLimits(sums);
        several_ = std::move(several);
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

    const WeightTable& several() const { return several_; }
    Load maxLoad(BlockId block) const { return {maxBlockWeight(block), several_[block]}; }

    /// Whether the block, which has the load `held`, has room for `added` in each weight that this adds to.
    bool fits(BlockId block, Load held, Load added) const {
        if (several_.empty()) return held.weight + added.weight <= maxBlockWeight(block);
        for (std::size_t which = 0; which < added.several.size(); ++which) {
            if (added.several[which] > 0 && held.several[which] + added.several[which] > several_[block][which])
                return false;
        }
        return true;
    }

    /// The weight above the block's limit; with several weights, the sum of their excesses.
    NodeWeight excess(BlockId block, Load held) const {
        if (several_.empty() || held.several.empty())
            return std::max<NodeWeight>(held.weight - maxBlockWeight(block), 0);
        NodeWeight sum = 0;
        for (std::size_t which = 0; which < held.several.size(); ++which)
            sum += std::max<NodeWeight>(held.several[which] - several_[block][which], 0);
        return sum;
    }

    /// The excesses of all blocks, summed.
    NodeWeight overload(std::span<const NodeWeight> blockWeights, const WeightTable& severalWeights = {}) const {
        NodeWeight sum = 0;
        for (BlockId block = 0; block < blockWeights.size(); ++block)
            sum += excess(block, {blockWeights[block], severalWeights[block]});
        return sum;
    }
    NodeWeight overload(const Partition& partition) const {
        return overload(partition.blockWeights, partition.severalWeights);
    }

    bool operator==(const BlockLimits&) const = default;

private:
    NodeWeight largest_ = kUnlimited;
    std::vector<NodeWeight> each_;
    WeightTable several_;
    bool leavesBlocksOut_ = false;
};

}  // namespace levelscope
