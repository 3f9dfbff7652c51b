#include "engine/schemes/unconnected.h"

#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/repair/rebalancer.h"
#include "engine/schemes/go_over.h"
#include "engine/schemes/set_aside.h"
#include "graph/metrics.h"

namespace levelscope {

void connectOrGiveUp(const PartitionTask& task, RunResult& result,
                     const std::function<RunResult(const PartitionTask&)>& runScheme) {
    const RunParameters& parameters = task.parameters;
    if (!parameters.constraints().connected || parameters.options.thoroughRepair == Departure::Off) return;
    if (parameters.limits.overload(result) == 0 &&
        measurePartition(task.input, result.blocks, result.k()).disconnectedBlocks == 0)
        return;
    const ContractibleGraph graph(task.input);
    const PhaseContext context{parameters, rootSeed(parameters.options.seed), task.events, task.control};
    if (Rebalancer(graph, result, context).repairConnected(SplitEffort::LastChance)) return;

    RunOptions options = parameters.options;
    options.constraints.connected = false;
    EventWriter silence({}, task.input.nodeCount());
    const TaskControl control{task.control.stop, {}};
    Partition free =
        runWithComponentsAside({task.input, resolveOptions(task.input, options), {}, silence, control}, runScheme);
    if (PartitionScore::of(free, parameters.limits) >= PartitionScore::of(result, parameters.limits)) return;
    // It may be overloaded too.
    const std::vector<NodeWeight> noLimits(result.k(), BlockLimits::kUnlimited);
    goOver(result, std::move(free), task.events, UnconnectedSpan(), noLimits);
}

}  // namespace levelscope
