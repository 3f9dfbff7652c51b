#include "engine/schemes/given_start.h"

#include <utility>

#include "engine/initial/initial_partitioner.h"
#include "engine/partition_score.h"
#include "engine/schemes/go_over.h"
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

void returnIfWorse(const Graph& input, const RunParameters& parameters, Partition start, Partition& result,
                   EventWriter& events) {
    const auto meetsDemands = [&](const Partition& partition) {
        return explainShortfall(input, parameters, measurePartition(input, partition.blocks, parameters.k())).empty();
    };
    if (PartitionScore::of(result, parameters.limits) <= PartitionScore::of(start, parameters.limits) ||
        (meetsDemands(result) && !meetsDemands(start)))
        return;
    goOver(result, std::move(start), events, ReturnSpan());
}

void returnToBetterStart(const PartitionTask& task, Partition& result) {
    if (task.parameters.constraints().start.empty() || !task.resume.trials.empty()) return;
    returnIfWorse(task.input, task.parameters, givenStart(task), result, task.events);
}

}  // namespace levelscope
