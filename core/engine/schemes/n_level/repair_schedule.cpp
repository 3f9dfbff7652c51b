#include "engine/schemes/n_level/repair_schedule.h"

namespace levelscope {

void RepairSchedule::afterInitialPartition() {
    if (hierarchy_.graph.hasContractions() || !endsWithExchanges()) rebalancer().repairGently();
}

/// Nodes that were too heavy to shed become lighter as the graph grows.
void RepairSchedule::repairAgain(Refiner& refiner) {
    if (!isOverloaded()) return;
    rebalancer().repairGently();
    refiner.forgetGains();
    repairAt_ *= 2;
}

void RepairSchedule::atEnd(Refiner& refiner) {
    if (!isWholeRun_) return rebalancer().repairGently();
    if (!endsWithExchanges()) return rebalancer().repairEqualWeights();
    if (rebalancer().repairByExchanges()) {
        refiner.forgetGains();
        refiner.refine();
    }
    rebalancer().fillEmptyBlocks();
}

}  // namespace levelscope
