#include "engine/initial/scotch/scotch_attempts.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "base/threads.h"
#include "engine/partition_score.h"
#include "graph/metrics.h"

namespace levelscope {

double allowedImbalance(const Graph& graph, const RunParameters& parameters) {
    const auto total = static_cast<double>(std::max<NodeWeight>(graph.totalNodeWeight(), 1));
    if (!parameters.constraints().targets.empty()) return parameters.options.epsilon;
    return static_cast<double>(parameters.limits.largest()) * parameters.k() / total - 1;
}

ScotchAttempts::ScotchAttempts(const Graph& input, const RunParameters& parameters)
    : parameters_(parameters),
      scotch_(parameters.k(),
              parameters.packsComponents ? parameters.options.epsilon : allowedImbalance(input, parameters),
              parameters.cutStep,
              parameters.options.scotchStrategy == ScotchStrategy::Quick ? Scotch::Effort::QuickAttempt
                                                                         : Scotch::Effort::Attempt) {}

Partition ScotchAttempts::partition(const Level& level, const PhaseContext& context) const {
    const Graph& coarsest = level.graph;
    if (parameters_.k() == 1) return makePartition(coarsest, std::vector<BlockId>(coarsest.nodeCount(), 0), 1);

    const std::uint32_t attempts = attemptsFor(coarsest);
    std::vector<Attempts::Result> results(attempts);
    std::mutex bestMutex;
    Partition best;
    std::pair<PartitionScore, std::uint32_t> bestKey{{INT64_MAX, 0}, 0};
    forEachInParallel(attempts, [&](std::uint32_t number) {
        context.control.throwIfCancelled();
        Partition partition = attempt(level, number, context);
        const std::pair key{PartitionScore::of(partition, context.parameters.limits), number};
        results[number] = {key.first.cut, key.first.overload};
        const std::lock_guard lock(bestMutex);
        if (key < bestKey) {
            bestKey = key;
            best = std::move(partition);
        }
    });
    context.events.write({Attempts{results, bestKey.second}});
    return best;
}

Partition ScotchAttempts::attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const {
    return makePartition(
        coarsest.graph,
        scotch_.partition(coarsest.graph, parameters_.constraints().targets, deriveSeed(context.seed, 4 + number)),
        parameters_.k());
}

/// Where coarsening ended early, as on trees and stars, fewer attempts keep the work what it would have been.
std::uint32_t ScotchAttempts::attemptsFor(const Graph& coarsest) const {
    const std::uint64_t usualNodes = std::max<std::uint64_t>(2 * 20 * std::uint64_t{parameters_.k()}, 256);
    const std::uint64_t nodes = std::max<std::uint64_t>(coarsest.nodeCount(), usualNodes);
    return static_cast<std::uint32_t>((parameters_.attempts * usualNodes + nodes - 1) / nodes);
}

}  // namespace levelscope
