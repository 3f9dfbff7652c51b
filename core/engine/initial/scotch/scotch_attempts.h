#pragma once

#include "engine/initial/initial_partitioner.h"
#include "engine/initial/scotch/scotch.h"

namespace levelscope {

/// Takes the best of several Scotch attempts.
class ScotchAttempts : public InitialPartitioner {
public:
    ScotchAttempts(const Graph& input, const RunParameters& parameters);

    Partition partition(const Level& level, const PhaseContext& context) const final;

protected:
    virtual std::uint32_t attemptsFor(const Graph& coarsest) const;
    virtual Partition attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const;
    const Scotch& scotch() const { return scotch_; }

private:
    const RunParameters& parameters_;
    Scotch scotch_;
};

/// The limits as the fraction by which a block may exceed its share.
double allowedImbalance(const Graph& graph, const RunParameters& parameters);

}  // namespace levelscope
