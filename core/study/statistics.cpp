#include "study/statistics.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace levelscope {
namespace {

/// P(|T| > t) for Student's T. With T = √ν·tan θ the density is proportional to cos^(ν−1) θ, which is smooth enough
/// for the midpoint rule.
double twoSidedTail(double t, double freedom) {
    constexpr int kSteps = 20'000;
    const auto integralFrom = [&](double start) {
        const double width = (std::numbers::pi / 2 - start) / kSteps;
        double sum = 0;
        for (int step = 0; step < kSteps; ++step) sum += std::pow(std::cos(start + (step + 0.5) * width), freedom - 1);
        return sum * width;
    };
    return integralFrom(std::atan(std::abs(t) / std::sqrt(freedom))) / integralFrom(0);
}

}  // namespace

SampleSummary summarize(std::span<const double> values) {
    if (values.empty()) return {};
    const auto count = static_cast<double>(values.size());
    const auto [best, worst] = std::minmax_element(values.begin(), values.end());
    SampleSummary summary{values.size(), *best, *worst, *best};
    if (*best == *worst) return summary;
    summary.mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values) squares += (value - summary.mean) * (value - summary.mean);
    summary.deviation = std::sqrt(squares / (count - 1));
    return summary;
}

double chanceOfDifference(const SampleSummary& first, const SampleSummary& second) {
    const auto errorOf = [](const SampleSummary& s) {
        return s.deviation * s.deviation / static_cast<double>(s.count);
    };
    const double a = errorOf(first);
    const double b = errorOf(second);
    if (a + b == 0) return first.mean == second.mean ? 1 : 0;
    const double freedom =
        (a + b) * (a + b) /
        (a * a / static_cast<double>(first.count - 1) + b * b / static_cast<double>(second.count - 1));
    return twoSidedTail((first.mean - second.mean) / std::sqrt(a + b), freedom);
}

double geometricMean(std::span<const double> values) {
    double logarithms = 0;
    for (const double value : values) logarithms += std::log(value);
    return std::exp(logarithms / static_cast<double>(values.size()));
}

}  // namespace levelscope
