#include "compare/experiments/statistics.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/students_t.hpp>

namespace levelscope {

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

double pValue(const SampleSummary& first, const SampleSummary& second) {
    const auto errorOf = [](const SampleSummary& s) {
        return s.deviation * s.deviation / static_cast<double>(s.count);
    };
    const double a = errorOf(first);
    const double b = errorOf(second);
    if (a + b == 0) return first.mean == second.mean ? 1 : 0;
    const double freedom =
        (a + b) * (a + b) /
        (a * a / static_cast<double>(first.count - 1) + b * b / static_cast<double>(second.count - 1));
    const double t = std::abs(first.mean - second.mean) / std::sqrt(a + b);
    return 2 * cdf(complement(boost::math::students_t(freedom), t));
}

double geometricMean(std::span<const double> values) {
    double logarithms = 0;
    for (const double value : values) logarithms += std::log(value);
    return std::exp(logarithms / static_cast<double>(values.size()));
}

}  // namespace levelscope
