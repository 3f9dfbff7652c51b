#include "graph/balance.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

namespace {

// In whole numbers, since in floating point 1.15 · 100 falls just short of 115.
__extension__ using Wide = __int128;
constexpr std::int64_t kOne = 1'000'000'000'000;

/// For a block whose share of the weight is part / whole.
NodeWeight limitOfShare(NodeWeight total, NodeWeight heaviest, Wide part, Wide whole, double epsilon,
                        BalanceRule rule) {
    const Wide factor = kOne + std::llround(std::min(epsilon, 1e6) * kOne);
    const Wide share = total * part;
    const Wide limit = rule == BalanceRule::Standard
                           ? factor * ((share + whole - 1) / whole) / kOne
                           : (factor * (share / whole) + factor * (share % whole) / whole) / kOne + heaviest;
    return static_cast<NodeWeight>(std::min<Wide>(limit, 2 * kMaxTotalWeight));
}

}  // namespace

NodeWeight blockWeightLimit(const Graph& graph, BlockId k, double epsilon, BalanceRule rule) {
    return limitOfShare(graph.totalNodeWeight(), graph.maxNodeWeight(), 1, k, epsilon, rule);
}

BlockLimits blockLimits(const Graph& graph, BlockId k, double epsilon, BalanceRule rule,
                        std::span<const double> targets) {
    const std::size_t width = graph.severalWeights().width();
    if (targets.empty() && width == 0) return BlockLimits(blockWeightLimit(graph, k, epsilon, rule));
    const Load total = graph.totalLoad();
    std::vector<NodeWeight> limits;
    for (BlockId block = 0; block < k; ++block) {
        // Cut off after twelve decimals, so that 2/3 of 3 is not rounded up to 3.
        const std::int64_t part = targets.empty() ? 1 : static_cast<std::int64_t>(targets[block] * kOne + 1e-3);
        const std::int64_t whole = targets.empty() ? k : kOne;
        for (std::size_t which = 0; which < total.count(); ++which)
            limits.push_back(limitOfShare(total[which], graph.maxLoad()[which], part, whole, epsilon, rule));
    }
    return width == 0 ? BlockLimits(limits) : BlockLimits(WeightTable(std::move(limits), width));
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
