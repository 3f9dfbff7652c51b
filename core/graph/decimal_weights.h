#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/weight_unit.h"

namespace levelscope {

/// digits · 10^exponent: a weight as a file writes it, without the error of binary fractions.
struct Decimal {
    std::int64_t digits = 0;
    int exponent = 0;

    /// Reads "12", "-1.5" or "2.5e-3". Digits past the 18th are dropped.
    static std::optional<Decimal> parse(std::string_view text);
};

/// Collects the weights of a file, and finds the unit in which they are all whole numbers.
class DecimalWeights {
public:
    DecimalWeights() = default;
    /// Starts with whole weights, and keeps the room that their vector has.
    explicit DecimalWeights(std::vector<std::int64_t> whole) : digits_(std::move(whole)) {}

    /// The weight must not be negative.
    void add(Decimal weight) {
        if (weight.exponent != 0 || !exponents_.empty()) {
            exponents_.resize(digits_.size());
            exponents_.push_back(static_cast<std::int16_t>(weight.exponent));
        }
        digits_.push_back(weight.digits);
    }

    /// Multiplies a weight that was added by 10^powers.
    void shift(std::size_t index, int powers) {
        exponents_.resize(digits_.size());
        exponents_[index] = static_cast<std::int16_t>(exponents_[index] + powers);
    }

    struct Scaled {
        std::vector<std::int64_t> weights;
        WeightUnit unit;
        /// Digits had to go, to keep the sum within kMaxTotalWeight. No positive weight becomes 0.
        bool rounded = false;
    };
    Scaled finish() &&;

    /// Whether all sums of such weights can be held.
    static bool isInRange(Decimal weight);

private:
    std::vector<std::int64_t> digits_;
    /// Empty while all are 0.
    std::vector<std::int16_t> exponents_;
};

}  // namespace levelscope
