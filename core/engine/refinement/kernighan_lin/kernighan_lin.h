#pragma once

#include "engine/phase_context.h"
#include "engine/refinement/refiner.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// Improves a bisection by swaps. A pass makes the best swap of two unmarked nodes that fits until none is left, and
/// keeps the prefix with the least overload and then the lowest cut. Passes repeat until one keeps no swap.
class KernighanLin final : public Refiner {
public:
    KernighanLin(const Level& level, Partition& partition, const PhaseContext& context)
        : level_(level), partition_(partition), context_(context) {}

    void refine() override;

private:
    Level level_;
    Partition& partition_;
    PhaseContext context_;
};

}  // namespace levelscope
