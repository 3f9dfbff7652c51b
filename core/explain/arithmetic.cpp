#include "explain/arithmetic.h"

#include <algorithm>

#include "base/text.h"
#include "explain/words.h"

namespace levelscope {

std::string ratingArithmetic(const Trace& trace, EdgeWeight between, NodeWeight u, NodeWeight v) {
    const WeightUnits& units = trace.graph().units();
    const Rating rating = trace.parameters().options.rating;
    if (rating == Rating::Random) return "since all are rated alike";
    if (rating == Rating::Weight) return "the weight " + words::weight(between, units.edge);
    const auto end = [&](NodeWeight weight) { return words::weight(std::max<NodeWeight>(weight, 1), units.node); };
    return concat(words::weight(between, units.edge), " / (", end(u), rating == Rating::Expansion ? " + " : "·", end(v),
                  ") = ", words::real(rate(rating, between, u, v) * ratingScale(rating, units)));
}

std::string gainArithmetic(EdgeWeight external, EdgeWeight internal, WeightUnit unit) {
    return concat(words::weight(external, unit), " − ", words::weight(internal, unit), " = ",
                  words::gain(external - internal, unit));
}

std::string excessArithmetic(const BlockQueue& queue, WeightUnit unit) {
    return concat(words::weight(queue.blockWeight, unit), " + ", words::weight(queue.moves.front().weight, unit), " > ",
                  words::weight(queue.maxBlockWeight, unit));
}

std::string ruleArithmetic(const WalkStatistic& statistic, const StoppingParameters& rule) {
    const auto [lhs, rhs] = words::distinct(statistic.lhs, statistic.rhs);
    const std::string mean = words::real(statistic.mean);
    return concat(words::whole(statistic.p), "·", statistic.mean < 0 ? '(' + mean + ')' : mean, "² = ", lhs,
                  statistic.lhs > statistic.rhs ? " > " : " ≤ ", words::real(rule.alpha), "·",
                  words::real(statistic.variance), " + ", words::real(rule.beta), " = ", rhs);
}

}  // namespace levelscope
