#pragma once

#include <string>

#include "explain/queues.h"

// The sums behind a decision, written out.

namespace levelscope {

/// "2 / (1·3) = 0.667"
std::string ratingArithmetic(const Trace& trace, EdgeWeight between, NodeWeight u, NodeWeight v);
/// "5 − 2 = +3"
std::string gainArithmetic(EdgeWeight external, EdgeWeight internal, WeightUnit unit);
/// "8 + 3 > 10", or "8 + 3 > 10 in weight 2".
std::string excessArithmetic(const Shortage& shortage, WeightUnit unit);
/// "4·(−1.5)² = 9 > 1·0.75 + 5.3 = 6.05"
std::string ruleArithmetic(const WalkStatistic& statistic, const StoppingParameters& rule);

}  // namespace levelscope
