#pragma once

#include "engine/phase_context.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// What a repair of connected blocks aims at, and how long it tries.
enum class SplitEffort {
    /// A block may stay over its limit by a node of the mean weight, which finer levels can shed.
    CoarseLevel,
    InputGraph,
    /// Once in a run, before it gives up on connected blocks.
    LastChance,
};

/// Balances connected blocks where single nodes cannot move, since whole branches hang on them. An overloaded block and
/// a neighbour are split anew, again and again. As in ExchangeSearch, a block's price for overload rises while it has
/// some, so that the excess travels until it finds room. It writes no events.
///
/// All blocks must be connected, and stay so. The result has less overload than the start, or else is the start.
Partition balanceBySplits(const Level& level, const Partition& start, const PhaseContext& context, SplitEffort effort);

}  // namespace levelscope
