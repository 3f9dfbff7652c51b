#include "io/parts/timestamps.h"

#include <algorithm>

#include "base/text.h"

namespace levelscope {
namespace {

/// Seconds since 1970 or a thousandth part of them, or a date as 20240131 with or without its time.
bool couldBeTimes(double earliest, double latest) {
    for (const double perSecond : {1.0, 1e3, 1e6, 1e9}) {
        if (earliest >= 3e8 * perSecond && latest <= 2.5e9 * perSecond) return true;
    }
    for (const double perDay : {1.0, 1e4, 1e6}) {
        if (earliest >= 19'000'101 * perDay && latest <= 21'000'000 * perDay) return true;
    }
    return false;
}

}  // namespace

void warnOfTimestamps(const DecimalWeights::Scaled& weights, std::size_t line, Warnings& warnings) {
    const double one = weights.unit.stepsPerUnit();
    EdgeWeight earliest = kMaxTotalWeight;
    EdgeWeight latest = 0;
    std::size_t given = 0;
    for (const EdgeWeight weight : weights.weights) {
        if (static_cast<double>(weight) <= one) continue;
        earliest = std::min(earliest, weight);
        latest = std::max(latest, weight);
        ++given;
    }
    if (earliest >= latest || 2 * given <= weights.weights.size() ||
        !couldBeTimes(weights.unit.toReal(earliest), weights.unit.toReal(latest)))
        return;
    warnings.add(line,
                 concat("the weights, from ", weights.unit.format(earliest), " on, look like timestamps; ",
                        "--edge-weights none ignores them, and --edge-weights COLUMN chooses a column"),
                 {Remedy::IgnoreWeights});
}

}  // namespace levelscope
