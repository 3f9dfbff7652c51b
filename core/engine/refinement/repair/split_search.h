#pragma once

#include "engine/phase_context.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// How long the search tries. The last chance comes once in a run, before it gives up on connected blocks.
enum class SplitEffort { Brief, LastChance };

/// Balances connected blocks where single nodes cannot move, since whole branches hang on them. An overloaded block and
/// a neighbour are split anew, again and again. As in ExchangeSearch, a block's price for overload rises while it has
/// some, so that the excess travels until it finds room. It writes no events.
///
/// All blocks must be connected, and stay so. The result is no worse than the start.
Partition balanceBySplits(const Level& level, const Partition& start, const PhaseContext& context, SplitEffort effort);

}  // namespace levelscope
