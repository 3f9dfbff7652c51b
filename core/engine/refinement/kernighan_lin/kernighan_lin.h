#pragma once

#include "engine/phase_context.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// Improves a bisection by swaps. A pass makes the best swap of two unmarked nodes that fits until none is left, and
/// keeps the prefix with the least overload and then the lowest cut. Passes repeat until one keeps no swap.
void refineByKernighanLin(const NamedGraph& level, Partition& partition, const PhaseContext& context);

}  // namespace levelscope
