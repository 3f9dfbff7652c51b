#pragma once

#include "engine/initial/scotch/scotch_attempts.h"

namespace levelscope {

/// For a graph of several components. An attempt leaves those that are set aside where they are pinned, and takes the
/// others from the heaviest down. Each goes into one block whole if any has room. Otherwise Scotch divides it among the
/// emptiest blocks, in shares that differ from attempt to attempt. Every fourth attempt lets Scotch divide all of them
/// together. Boundary FM follows, and the best attempt is taken.
class ComponentAttempts final : public ScotchAttempts {
public:
    ComponentAttempts(const Graph& input, const RunParameters& parameters)
        : ScotchAttempts(input, parameters), ofInput_(parameters) {}

private:
    std::uint32_t attemptsFor(const Graph& coarsest) const override;
    Partition attempt(const Level& coarsest, std::uint32_t number, const PhaseContext& context) const override;

    /// Whole components cannot use the looser limits of a coarse level, since no search takes them apart later.
    const RunParameters& ofInput_;
};

}  // namespace levelscope
