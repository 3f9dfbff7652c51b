#pragma once

#include <span>

namespace levelscope {

struct SampleSummary {
    std::size_t count = 0;
    double best = 0;
    double worst = 0;
    double mean = 0;
    /// The sample standard deviation; 0 for one value.
    double deviation = 0;
};

/// Smaller values are better.
SampleSummary summarize(std::span<const double> values);

/// Welch's t-test: the chance that two samples of equal mean differ by as much as these, or more. Each needs two
/// values.
double pValue(const SampleSummary& first, const SampleSummary& second);

double geometricMean(std::span<const double> values);

}  // namespace levelscope
