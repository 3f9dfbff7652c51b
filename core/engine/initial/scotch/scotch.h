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
        /// Scotch's own default, as its users get it.
        Default,
    };

    /// `imbalance` is what Scotch aims at, as a fraction; it gives no guarantee. All edge weights must be multiples
    /// of `cutStep`. `targets` are the blocks' shares of the weight, or empty for equal ones.
    Scotch(BlockId k, double imbalance, EdgeWeight cutStep, Effort effort, std::span<const double> targets);
    ~Scotch();

    /// The seed fixes the result. Throws std::runtime_error where Scotch fails.
    std::vector<BlockId> partition(const Graph& graph, std::uint64_t seed) const;

private:
    class Strategy;

    BlockId k_;
    EdgeWeight cutStep_;
    Effort effort_;
    std::vector<double> targets_;
    std::unique_ptr<Strategy> strategy_;
};

}  // namespace levelscope
