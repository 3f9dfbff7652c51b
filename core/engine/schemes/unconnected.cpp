#include "engine/schemes/unconnected.h"

#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/repair/rebalancer.h"
#include "engine/schemes/set_aside.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

void goOver(const PartitionTask& task, Partition& result, Partition other) {
    std::vector<Moves::Transfer> transfers;
    for (NodeId node = 0; node < task.input.nodeCount(); ++node) {
        if (result.blocks[node] != other.blocks[node])
            transfers.push_back({node, result.blocks[node], other.blocks[node]});
    }
    // The other partition may be overloaded too.
    const std::vector<NodeWeight> noLimits(result.k(), BlockLimits::kUnlimited);
    task.events.write({SpanBegin{"without connected blocks", noLimits}});
    task.events.write({Moves{transfers, result.cut - other.cut}});
    task.events.write({SpanEnd()});
    result = std::move(other);
}

}  // namespace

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
    if (PartitionScore::of(free, parameters.limits) < PartitionScore::of(result, parameters.limits))
        goOver(task, result, std::move(free));
}

}  // namespace levelscope
