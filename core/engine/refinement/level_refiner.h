#pragma once

#include "engine/phase_context.h"
#include "engine/refinement/refiner.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// A refiner that is built for one level.
class LevelRefiner : public Refiner {
public:
    LevelRefiner(const Level& level, Partition& partition, const PhaseContext& context)
        : level_(level), partition_(partition), context_(context) {}

protected:
    Level level_;
    Partition& partition_;
    PhaseContext context_;
};

}  // namespace levelscope
