#pragma once

#include "engine/initial/scotch/scotch_attempts.h"

namespace levelscope {

/// For a graph with several weights, of which Scotch can balance only a sum. An attempt bisects recursively with a goal
/// for each weight. If the run's phases name Scotch, it also lets Scotch partition by the sum. Each result is balanced
/// and refined by a search with prices, and the attempt is the cheaper one.
class SeveralWeightAttempts final : public ScotchAttempts {
public:
    using ScotchAttempts::ScotchAttempts;

private:
    Partition attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const override;
};

}  // namespace levelscope
