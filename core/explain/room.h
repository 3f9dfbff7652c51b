#pragma once

#include <optional>
#include <string>

#include "graph/block_limits.h"
#include "graph/weight_unit.h"

// Whether weights fit into blocks, for one weight a node and for several alike.

namespace levelscope {

/// A weight of which a block cannot take more.
struct Shortage {
    NodeWeight held = 0;
    NodeWeight added = 0;
    NodeWeight most = 0;
    /// Which of several weights, from 1; 0 where there is only one.
    std::size_t weightNumber = 0;

    NodeWeight excess() const { return held + added - most; }
    /// " in weight 2", or nothing.
    std::string where() const;
    /// "3", or "3 in weight 2".
    std::string describeExcess(WeightUnit unit) const;
};

/// The first weight in which `added` does not fit into the block, as BlockLimits::fits() has it.
std::optional<Shortage> findShortage(const BlockLimits& limits, BlockId block, Load held, Load added);

/// All blocks have the same limit, in each weight.
bool limitsBlocksAlike(const BlockLimits& limits);

/// For each weight, the most that any block has of it.
std::vector<NodeWeight> heaviestOfEach(std::span<const NodeWeight> blockWeights, const WeightTable& severalWeights);

}  // namespace levelscope
