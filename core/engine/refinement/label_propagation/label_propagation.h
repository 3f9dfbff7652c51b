#pragma once

#include "engine/phase_context.h"
#include "engine/refinement/refiner.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// In each round, which is a search, the nodes take turns by their numbers. Each joins the block to which it has the
/// most edge weight among those that it fits into, and of equal ones the lightest, if that lowers the cut or keeps it
/// and evens out the two blocks. Nothing is rolled back. Rounds repeat until one moves no node, ten times at most.
class LabelPropagation final : public Refiner {
public:
    LabelPropagation(const Level& level, Partition& partition, const PhaseContext& context)
        : level_(level), partition_(partition), context_(context) {}

    void refine() override;

private:
    Level level_;
    Partition& partition_;
    PhaseContext context_;
};

}  // namespace levelscope
