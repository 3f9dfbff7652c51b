#pragma once

#include "engine/phase_context.h"
#include "graph/contractible_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// Lessens the overload of a partition whose nodes have several weights, with a `reassign` event for each move.
/// `isLastChance` is for the input graph, which has no finer level to leave the rest to.
void balanceSeveralWeights(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context,
                           bool isLastChance);

}  // namespace levelscope
