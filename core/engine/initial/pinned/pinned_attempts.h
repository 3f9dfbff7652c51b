#pragma once

#include "engine/initial/scotch/scotch_attempts.h"

namespace levelscope {

/// For a graph with pinned nodes, which a recursive bisection cannot keep in place. In turn, an attempt grows all
/// blocks at once from their pins, or renames the blocks of a Scotch partition to suit the pins. Each is balanced and
/// refined by boundary FM before the best is taken.
class PinnedAttempts final : public ScotchAttempts {
public:
    using ScotchAttempts::ScotchAttempts;

private:
    std::uint32_t attemptsFor(const Graph& coarsest) const override;
    Partition attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const override;
};

}  // namespace levelscope
