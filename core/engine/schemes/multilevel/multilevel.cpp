#include "engine/schemes/multilevel/multilevel.h"

#include <utility>

#include "engine/coarsening/matching/matching.h"
#include "engine/schemes/given_start.h"
#include "engine/schemes/multilevel/v_cycle.h"

namespace levelscope {

RunResult partitionMultilevel(const PartitionTask& task) {
    const PhaseContext context{task.parameters, rootSeed(task.parameters.options.seed), task.events, task.control};
    const auto initialPartitioner = makeInitialPartitioner(task.input, task.parameters);
    CyclePlan plan{.initialPartitioner = *initialPartitioner,
                   .start = takeGivenStart(task),
                   .report = [&](double part) { task.control.report(part); }};
    if (task.parameters.method() == Method::Multilevel)
        plan.group = [&](const Graph& graph, const MergeBarriers& barriers) {
            return matchHeavyEdges(graph, barriers, context);
        };
    return runVCycle(task.input, std::move(plan), context);
}

}  // namespace levelscope
