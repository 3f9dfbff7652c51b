#include "graph/balance.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

NodeWeight blockWeightLimit(const Graph& graph, BlockId k, double epsilon, BalanceRule rule) {
    // In whole numbers, since in floating point 1.15 · 100 falls just short of 115.
    __extension__ using Wide = __int128;
    constexpr std::int64_t kOne = 1'000'000'000'000;
    const Wide factor = kOne + std::llround(std::min(epsilon, 1e6) * kOne);
    const Wide total = graph.totalNodeWeight();
    const Wide limit = rule == BalanceRule::Standard ? factor * ((total + k - 1) / k) / kOne
                                                     : factor * total / k / kOne + graph.maxNodeWeight();
    return static_cast<NodeWeight>(std::min<Wide>(limit, 2 * kMaxTotalWeight));
}

double epsilonOfLimit(const Graph& graph, BlockId k, NodeWeight limit) {
    const NodeWeight mean = blockWeightLimit(graph, k, 0, BalanceRule::Standard);
    if (limit <= mean || mean == 0) return 0;
    const double least = static_cast<double>(limit - mean) / static_cast<double>(mean);
    double steps = 100;
    for (int decimals = 2; decimals <= 12; ++decimals, steps *= 10) {
        const double epsilon = std::ceil(least * steps - 1e-9) / steps;
        if (blockWeightLimit(graph, k, epsilon, BalanceRule::Standard) == limit) return epsilon;
    }
    return least;
}

}  // namespace levelscope
