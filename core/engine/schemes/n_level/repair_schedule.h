#pragma once

#include "engine/refinement/make_refiner.h"
#include "engine/refinement/repair/rebalancer.h"
#include "engine/schemes/hierarchy.h"

namespace levelscope {

/// When a trial repairs its balance, and by which means. The paper has no such step.
class RepairSchedule {
public:
    RepairSchedule(Hierarchy& hierarchy, const PhaseContext& context, bool isWholeRun, bool hasEqualNodeWeights)
        : hierarchy_(hierarchy),
          context_(context),
          isWholeRun_(isWholeRun),
          hasEqualNodeWeights_(hasEqualNodeWeights) {}

    void afterInitialPartition();
    void beforeRefinement() { repairAt_ = 2 * hierarchy_.graph.nodeCount(); }
    void afterLevel(Refiner& refiner) {
        if (hierarchy_.graph.nodeCount() == repairAt_) repairAgain(refiner);
    }
    void afterTightening() {
        if (isOverloaded()) rebalancer().repairGently();
    }
    void atEnd(Refiner& refiner);

private:
    void repairAgain(Refiner& refiner);
    Rebalancer rebalancer() { return {hierarchy_.graph, hierarchy_.partition, context_}; }
    bool isOverloaded() const { return context_.parameters.limits.overload(hierarchy_.partition) > 0; }
    bool endsWithExchanges() const { return isWholeRun_ && !hasEqualNodeWeights_; }

    Hierarchy& hierarchy_;
    PhaseContext context_;
    bool isWholeRun_;
    bool hasEqualNodeWeights_;
    NodeId repairAt_ = 0;
};

}  // namespace levelscope
