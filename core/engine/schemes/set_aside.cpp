#include "engine/schemes/set_aside.h"

#include <queue>
#include <utility>

#include "engine/partition_score.h"
#include "engine/refinement/repair/rebalancer.h"
#include "engine/schemes/go_over.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

std::vector<NodeWeight> weightsOf(const SmallComponents& small, const Graph& graph) {
    std::vector<NodeWeight> weights(small.count, 0);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (small.ofNode.has(node)) weights[small.ofNode[node]] += graph.nodeWeight(node);
    }
    return weights;
}

/// The block of each node that waits. A fork leaves the components where it finds them.
NodeBlocks waitingBlocks(const PartitionTask& task) {
    const SmallComponents& small = task.parameters.setAside;
    const BlockId k = task.parameters.k();
    std::vector<BlockId> blocks(task.input.nodeCount(), kNoBlock);
    for (NodeId node = 0; node < blocks.size(); ++node) {
        if (!small.ofNode.has(node)) continue;
        blocks[node] = task.resume.blocks.empty() ? small.ofNode[node] % k : task.resume.blocks[node];
    }
    return NodeBlocks(std::move(blocks));
}

bool almostFitsOneBlock(const PartitionTask& task) {
    const NodeWeight rest = task.input.totalNodeWeight() - task.parameters.setAside.weight;
    return rest - task.parameters.limits.maxBlockWeight(0) <= rest / 3 && task.input.hasEqualNodeWeights();
}

/// Where the rest almost fits into one block, it may be cheapest to cut off single nodes at its fringe. Coarsening
/// hides those inside heavier nodes.
void tryPeeling(const PartitionTask& task, Partition& partition) {
    const Graph& graph = task.input;
    const RunParameters& parameters = task.parameters;
    std::vector<BlockId> blocks(graph.nodeCount());
    for (NodeId node = 0; node < blocks.size(); ++node)
        blocks[node] = parameters.constraints().fixed.has(node) ? partition.blocks[node] : 0;
    Partition peeled = makePartition(graph, std::move(blocks), parameters.k());
    EventWriter silence({}, graph.nodeCount());
    Rebalancer(ContractibleGraph(graph), peeled, {parameters, rootSeed(parameters.options.seed), silence, task.control})
        .repairEqualWeights();
    if (PartitionScore::of(peeled, parameters.limits) < PartitionScore::of(partition, parameters.limits))
        goOver(partition, std::move(peeled), task.events, PeelingSpan());
}

/// The heaviest first, each into the block that has the most room.
void pack(const PartitionTask& task, Partition& partition) {
    const SmallComponents& small = task.parameters.setAside;
    const BlockId k = task.parameters.k();
    std::vector<NodeWeight> rooms(k);
    for (BlockId block = 0; block < k; ++block) rooms[block] = task.parameters.limits.maxBlockWeight(block);
    for (NodeId node = 0; node < task.input.nodeCount(); ++node) {
        if (!small.ofNode.has(node)) rooms[partition.blocks[node]] -= task.input.nodeWeight(node);
    }
    std::priority_queue<std::pair<NodeWeight, BlockId>> emptiest;
    for (BlockId block = 0; block < k; ++block) emptiest.emplace(rooms[block], block);
    std::vector<BlockId> homes;
    for (const NodeWeight weight : weightsOf(small, task.input)) {
        const auto [room, block] = emptiest.top();
        emptiest.pop();
        emptiest.emplace(room - weight, homes.emplace_back(block));
    }
    std::vector<BlockId> blocks = partition.blocks;
    for (NodeId node = 0; node < blocks.size(); ++node) {
        if (small.ofNode.has(node)) blocks[node] = homes[small.ofNode[node]];
    }
    goOver(partition, makePartition(task.input, std::move(blocks), k), task.events, PackingSpan());
}

}  // namespace

RunResult runWithComponentsAside(const PartitionTask& task, const std::function<RunResult(const PartitionTask&)>& run) {
    const SmallComponents& small = task.parameters.setAside;
    if (small.count == 0) return run(task);
    RunParameters roomy = task.parameters;
    const NodeBlocks& waiting = roomy.options.constraints.fixed = waitingBlocks(task);
    std::vector<NodeWeight> limits(roomy.k());
    for (BlockId block = 0; block < limits.size(); ++block) limits[block] = roomy.limits.maxBlockWeight(block);
    for (NodeId node = 0; node < task.input.nodeCount(); ++node) {
        if (waiting.has(node)) limits[waiting[node]] += task.input.nodeWeight(node);
    }
    roomy.limits = BlockLimits(limits);

    writeSpanBegin(task.events, SetAsideSpan{small.count, waiting.count()}, {}, limits);
    const PartitionTask rest{task.input, roomy, task.resume, task.events, task.control};
    RunResult result = run(rest);
    if (result.cut > 0 && almostFitsOneBlock(task)) tryPeeling(rest, result);
    task.events.write({SpanEnd()});
    pack(task, result);
    if (std::ranges::count(result.blockWeights, 0) > 0) {
        const PhaseContext context{task.parameters, rootSeed(task.parameters.options.seed), task.events, task.control};
        Rebalancer(ContractibleGraph(task.input), result, context).fillEmptyBlocks();
    }
    return result;
}

}  // namespace levelscope
