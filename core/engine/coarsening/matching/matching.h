#pragma once

#include "engine/coarsening/grouping.h"

namespace levelscope {

/// Heavy-edge matching. The nodes take turns in visitingOrder(). Each that is still free takes the free neighbour
/// behind its heaviest edge, and of several the lightest, unless the two would exceed the maximum node weight. It stops
/// when the graph would be small enough.
///
/// Unless the options forbid it, a node stays single rather than take a far lighter edge than its heaviest, and where
/// most nodes stay single, those with the same favourite neighbour are matched.
Grouping matchHeavyEdges(const Graph& graph, const MergeBarriers& barriers, const PhaseContext& context);

/// The same, but a node takes its edge of the highest rating ω²/(c(u)·c(v)), which the run's noise raises at random.
Grouping matchByRating(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters,
                       std::uint64_t seed);

}  // namespace levelscope
