#include "engine/schemes/given_start.h"

#include <utility>

#include "engine/initial/initial_partitioner.h"
#include "engine/partition_score.h"
#include "events/method_vocabulary.h"
#include "graph/metrics.h"
#include "options/conflicts.h"

namespace levelscope {
namespace {

Partition givenStart(const PartitionTask& task) {
    const std::span<const BlockId> blocks = task.parameters.constraints().start.all();
    return makePartition(task.input, {blocks.begin(), blocks.end()}, task.parameters.k());
}

}  // namespace

std::optional<Partition> takeGivenStart(const PartitionTask& task) {
    if (task.parameters.constraints().start.empty()) return std::nullopt;
    Partition start = givenStart(task);
    writeInitial({task.input}, start, task.events);
    return start;
}

void returnToBetterStart(const PartitionTask& task, Partition& result) {
    if (task.parameters.constraints().start.empty() || !task.resume.trials.empty()) return;
    Partition start = givenStart(task);
    const BlockLimits& limits = task.parameters.limits;
    if (PartitionScore::of(result, limits) <= PartitionScore::of(start, limits) ||
        !explainShortfall(task.input, task.parameters, measurePartition(task.input, start.blocks, task.parameters.k()))
             .empty())
        return;
    std::vector<Moves::Transfer> transfers;
    for (NodeId node = 0; node < task.input.nodeCount(); ++node) {
        if (result.blocks[node] != start.blocks[node])
            transfers.push_back({node, result.blocks[node], start.blocks[node]});
    }
    task.events.write({SpanBegin{vocabulary::kReturnSpan, {}}});
    task.events.write({Moves{transfers, result.cut - start.cut}});
    task.events.write({SpanEnd()});
    result = std::move(start);
}

}  // namespace levelscope
