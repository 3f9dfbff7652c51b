#pragma once

#include "graph/block_limits.h"
#include "graph/graph.h"

namespace levelscope {

enum class BalanceRule {
    /// ⌊(1+ε)·⌈c(V)/k⌉⌋, as the Walshaw archive has it.
    Standard,
    /// (1+ε)·c(V)/k + max c(v).
    Paper,
};

/// L_max, the most that a block may weigh.
NodeWeight blockWeightLimit(const Graph& graph, BlockId k, double epsilon, BalanceRule rule);

/// One for each block, and for each of several weights. With targets, a block's share of c(V) stands in place of
/// c(V)/k.
BlockLimits blockLimits(const Graph& graph, BlockId k, double epsilon, BalanceRule rule,
                        std::span<const double> targets);

/// The roundest ε with which the standard rule gives this limit; 0 for a limit below the mean.
double epsilonOfLimit(const Graph& graph, BlockId k, NodeWeight limit);

}  // namespace levelscope
