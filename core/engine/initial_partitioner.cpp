#include "engine/initial_partitioner.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "base/threads.h"
#include "graph/metrics.h"

namespace levelscope {

Partition makePartition(const Graph& graph, std::vector<BlockId> blocks, BlockId k) {
    Partition partition{{}, blockWeights(graph, blocks, k), cutWeight(graph, blocks)};
    partition.blocks = std::move(blocks);
    return partition;
}

double allowedImbalance(const Graph& graph, const RunParameters& parameters) {
    const auto total = static_cast<double>(std::max<NodeWeight>(graph.totalNodeWeight(), 1));
    return static_cast<double>(parameters.limit) * parameters.k() / total - 1;
}

InitialPartitioner::InitialPartitioner(const Graph& input, const RunParameters& parameters)
    : parameters_(parameters),
      scotch_(parameters.k(), allowedImbalance(input, parameters), parameters.cutStep, Scotch::Effort::Attempt) {}

Partition InitialPartitioner::partition(const Graph& coarsest, TrialSeed seed, EventWriter& events,
                                        const TaskControl& control) const {
    if (parameters_.k() == 1) return makePartition(coarsest, std::vector<BlockId>(coarsest.nodeCount(), 0), 1);

    const std::uint32_t attempts = attemptsFor(coarsest);
    std::vector<std::int64_t> cutsAndOverloads(2 * std::size_t{attempts});
    std::mutex bestMutex;
    Partition best;
    std::pair<PartitionScore, std::uint32_t> bestKey{{INT64_MAX, 0}, 0};
    forEachInParallel(attempts, [&](std::uint32_t attempt) {
        control.throwIfCancelled();
        Partition partition =
            makePartition(coarsest, scotch_.partition(coarsest, deriveSeed(seed, 4 + attempt)), parameters_.k());
        const std::pair key{PartitionScore::of(partition, parameters_.limit), attempt};
        cutsAndOverloads[2 * attempt] = key.first.cut;
        cutsAndOverloads[2 * attempt + 1] = key.first.overload;
        const std::lock_guard lock(bestMutex);
        if (key < bestKey) {
            bestKey = key;
            best = std::move(partition);
        }
    });
    events.write({.type = EventType::Attempts, .number = bestKey.second, .list = cutsAndOverloads});
    return best;
}

/// Where coarsening ended early, as on trees and stars, fewer attempts keep the work what it would have been.
std::uint32_t InitialPartitioner::attemptsFor(const Graph& coarsest) const {
    const std::uint64_t usualNodes = std::max<std::uint64_t>(2 * 20 * std::uint64_t{parameters_.k()}, 256);
    const std::uint64_t nodes = std::max<std::uint64_t>(coarsest.nodeCount(), usualNodes);
    return static_cast<std::uint32_t>((parameters_.attempts * usualNodes + nodes - 1) / nodes);
}

}  // namespace levelscope
