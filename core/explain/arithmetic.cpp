#include "explain/arithmetic.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "explain/words.h"

namespace levelscope {
namespace {

/// Between the two sides of a calculation with these numbers, which words::real() may round.
const char* equalsSign(std::initializer_list<double> numbers) {
    const auto isShownExactly = [](double number) {
        return std::abs(parseNumber<double>(significant(number, 3)).value_or(0) - number) <= 1e-12 * std::abs(number);
    };
    return std::all_of(numbers.begin(), numbers.end(), isShownExactly) ? " = " : " ≈ ";
}

}  // namespace

std::string ratingArithmetic(const Trace& trace, EdgeWeight between, NodeWeight u, NodeWeight v) {
    const WeightUnits& units = trace.graph().units();
    const Rating rating = trace.parameters().options.rating;
    if (rating == Rating::Random) return "the same for all edges";
    if (rating == Rating::Weight) return "the weight " + words::weight(between, units.edge);
    const auto end = [&](NodeWeight weight) { return words::weight(std::max<NodeWeight>(weight, 1), units.node); };
    const double value = rate(rating, between, u, v) * ratingScale(rating, units);
    return concat(words::weight(between, units.edge), " / (", end(u), rating == Rating::Expansion ? " + " : "·", end(v),
                  ')', equalsSign({value}), words::real(value),
                  std::min(u, v) == 0 ? concat(" (a weight of 0 counts as ", end(0), ')') : "",
                  trace.graph().severalWeights().empty() ? "" : " (each node's weights are summed)");
}

std::string gainArithmetic(EdgeWeight external, EdgeWeight internal, WeightUnit unit) {
    return concat(words::weight(external, unit), " − ", words::weight(internal, unit), " = ",
                  words::gain(external - internal, unit));
}

std::string excessArithmetic(const Shortage& shortage, WeightUnit unit) {
    return concat(words::weight(shortage.held, unit), " + ", words::weight(shortage.added, unit), " > ",
                  words::weight(shortage.most, unit), shortage.where());
}

std::string ruleArithmetic(const WalkStatistic& statistic, const StoppingParameters& rule) {
    const auto [lhs, rhs] = words::distinct(statistic.lhs, statistic.rhs);
    const std::string mean = words::real(statistic.mean);
    return concat(words::whole(statistic.p), "·", statistic.mean < 0 ? '(' + mean + ')' : mean, "²",
                  equalsSign({statistic.mean, statistic.lhs}), lhs, statistic.lhs > statistic.rhs ? " > " : " ≤ ",
                  words::real(rule.alpha), "·", words::real(statistic.variance), " + ", words::real(rule.beta),
                  equalsSign({rule.alpha, statistic.variance, rule.beta, statistic.rhs}), rhs);
}

}  // namespace levelscope
