#pragma once

#include "engine/initial/initial_partitioner.h"
#include "engine/initial/scotch/scotch.h"

namespace levelscope {

/// Takes the best of several Scotch attempts.
class ScotchAttempts final : public InitialPartitioner {
public:
    ScotchAttempts(const Graph& input, const RunParameters& parameters);

    Partition partition(const NamedGraph& level, const PhaseContext& context) const override;

private:
    std::uint32_t attemptsFor(const Graph& coarsest) const;

    const RunParameters& parameters_;
    Scotch scotch_;
};

/// The limit as the fraction by which a block may exceed the mean.
double allowedImbalance(const Graph& graph, const RunParameters& parameters);

}  // namespace levelscope
