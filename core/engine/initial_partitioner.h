#pragma once

#include "base/task_control.h"
#include "engine/scotch.h"
#include "events/observer.h"
#include "graph/partition.h"
#include "method/run_parameters.h"
#include "method/tie_breaking.h"

namespace levelscope {

/// Less overload wins, then the smaller cut: the order among attempts and among trials.
struct PartitionScore {
    NodeWeight overload = 0;
    EdgeWeight cut = 0;

    static PartitionScore of(const Partition& partition, NodeWeight limit) {
        return {levelscope::overload(partition.blockWeights, limit), partition.cut};
    }
    auto operator<=>(const PartitionScore&) const = default;  // NOLINT(modernize-use-nullptr): misreads <=>
};

/// The partition with these blocks, with its sums.
Partition makePartition(const Graph& graph, std::vector<BlockId> blocks, BlockId k);

/// Partitions a coarsest graph: the best of several Scotch attempts.
class InitialPartitioner {
public:
    InitialPartitioner(const Graph& input, const RunParameters& parameters);

    Partition partition(const Graph& coarsest, TrialSeed seed, EventWriter& events, const TaskControl& control) const;

private:
    std::uint32_t attemptsFor(const Graph& coarsest) const;

    const RunParameters& parameters_;
    Scotch scotch_;
};

/// The limit as the fraction by which a block may exceed the mean.
double allowedImbalance(const Graph& graph, const RunParameters& parameters);

}  // namespace levelscope
