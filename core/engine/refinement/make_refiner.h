#pragma once

#include <memory>

#include "engine/phase_context.h"
#include "engine/refinement/refiner.h"
#include "graph/contractible_graph.h"
#include "graph/partition.h"

// Both give the refiner that the parameters name. The arguments must outlive it.

namespace levelscope {

/// For a graph that is uncontracted edge by edge.
std::unique_ptr<Refiner> makeRefiner(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context);

/// For one level. The time that it spends on flows is added to `flowSeconds`.
std::unique_ptr<Refiner> makeRefiner(const Level& level, Partition& partition, const PhaseContext& context,
                                     double& flowSeconds);

}  // namespace levelscope
