#pragma once

#include <cstdint>
#include <string>

namespace levelscope {

/// Weights are whole numbers inside the program, so that sums are exact. A file's 1.5 is kept as 15 with one decimal,
/// and turned back wherever it is shown.
struct WeightUnit {
    static constexpr int kMaxDecimals = 40;

    /// Negative for weights so large that their last digits are dropped.
    int decimals = 0;

    /// How many internal steps make one of the file's units.
    double stepsPerUnit() const;
    double toReal(std::int64_t weight) const {
        return decimals == 0 ? static_cast<double>(weight) : static_cast<double>(weight) / stepsPerUnit();
    }
    /// The nearest weight, within what sums of weights can be.
    std::int64_t fromReal(double value) const;
    /// Exact, and without trailing zeros.
    std::string format(std::int64_t weight) const;

    bool operator==(const WeightUnit&) const = default;
};

struct WeightUnits {
    WeightUnit node;
    WeightUnit edge;

    bool operator==(const WeightUnits&) const = default;
};

}  // namespace levelscope
