#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// The one place that calls libscotch. One object may be used from many threads at once.
class Scotch {
public:
    enum class Effort {
        /// For the many attempts on a coarsest graph.
        Attempt,
        /// The same in half the time, since refinement makes up for the difference.
        QuickAttempt,
        /// Scotch's own default, as its users get it.
        Default,
    };

    /// `imbalance` is what Scotch aims at, as a fraction; it gives no guarantee. All edge weights must be multiples
    /// of `cutStep`.
    Scotch(BlockId k, double imbalance, EdgeWeight cutStep, Effort effort);
    ~Scotch();

    /// `targets` are the shares of the weight of up to k blocks, or empty for k equal ones. The seed fixes the result.
    /// Throws std::runtime_error where Scotch fails.
    std::vector<BlockId> partition(const Graph& graph, std::span<const double> targets, std::uint64_t seed) const;

private:
    class Strategy;

    BlockId k_;
    EdgeWeight cutStep_;
    Effort effort_;
    std::unique_ptr<Strategy> strategy_;
};

}  // namespace levelscope
