#pragma once

#include <string>

#include "graph/block_limits.h"

namespace levelscope {

/// One weight of one block, with its limit.
struct LimitedWeight {
    BlockId block = 0;
    /// Which of several weights it is, from 1; 0 where there is only one limit for a block.
    std::size_t number = 0;
    NodeWeight weight = 0;
    NodeWeight limit = 0;

    /// Negative where it is over the limit.
    NodeWeight room() const { return limit - weight; }
    /// " in weight 2", or nothing.
    std::string inWeight() const;
};

/// How many limits a block has. A single one holds for the sum of several weights.
inline std::size_t limitCount(const BlockLimits& limits) {
    return std::max<std::size_t>(limits.several().width(), 1);
}

/// The part of a load that counts against a block's limit of this place.
inline NodeWeight limitedPart(const BlockLimits& limits, Load load, std::size_t which) {
    return limits.several().empty() ? load.weight : load[which];
}

inline LimitedWeight limitedWeight(const BlockLimits& limits, BlockId block, Load held, std::size_t which) {
    return {block, limits.several().empty() ? 0 : which + 1, limitedPart(limits, held, which),
            limits.maxLoad(block)[which]};
}

/// The one with the least room, or the most overload.
LimitedWeight fullestWeight(const BlockLimits& limits, std::span<const NodeWeight> blockWeights,
                            const WeightTable& severalWeights);

}  // namespace levelscope
