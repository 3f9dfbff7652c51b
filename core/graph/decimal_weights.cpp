#include "graph/decimal_weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "graph/types.h"

namespace levelscope {
namespace {

constexpr std::int64_t kSeventeenDigits = 100'000'000'000'000'000;

constexpr auto addAsReal = [](double sum, std::int64_t weight) { return sum + static_cast<double>(weight); };

std::int64_t powerOfTen(int exponent) {
    std::int64_t power = 1;
    for (int i = 0; i < exponent; ++i) power *= 10;
    return power;
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    std::int64_t digits = 0;
    std::int64_t exponent = 0;
    if (const std::size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
        const auto stated = parseNumber<std::int32_t>(text.substr(e + 1));
        if (!stated) return std::nullopt;
        exponent = *stated;
        text = text.substr(0, e);
    }
    if (text.empty() || text == ".") return std::nullopt;
    bool inFraction = false;
    for (const char letter : text) {
        if (letter == '.' && !std::exchange(inFraction, true)) continue;
        if (letter < '0' || letter > '9') return std::nullopt;
        if (digits < kSeventeenDigits) {
            digits = digits * 10 + (letter - '0');
            exponent -= inFraction ? 1 : 0;
        } else if (!inFraction) {
            ++exponent;
        }
    }
    for (; exponent < 0 && digits != 0 && digits % 10 == 0; ++exponent) digits /= 10;
    return Decimal{negative ? -digits : digits,
                   digits == 0 ? 0 : static_cast<int>(std::clamp<std::int64_t>(exponent, -999, 999))};
}

bool DecimalWeights::isInRange(Decimal weight) {
    return weight.exponent <= 0 || static_cast<double>(weight.digits) * std::pow(10.0, weight.exponent) <= 1e40;
}

DecimalWeights::Scaled DecimalWeights::finish() && {
    // Rounding up may add a step to each weight.
    const double room = 0.99 * static_cast<double>(kMaxTotalWeight);
    if (exponents_.empty() && std::accumulate(digits_.begin(), digits_.end(), 0.0, addAsReal) <= room) {
        return {std::move(digits_), {}};
    }
    exponents_.resize(digits_.size());
    double total = 0;
    int decimals = 0;
    for (std::size_t i = 0; i < digits_.size(); ++i) {
        total += static_cast<double>(digits_[i]) * (exponents_[i] == 0 ? 1 : std::pow(10.0, exponents_[i]));
        decimals = std::max(decimals, -exponents_[i]);
    }
    Scaled scaled{std::move(digits_), {std::min(decimals, WeightUnit::kMaxDecimals)}};
    while (total * scaled.unit.stepsPerUnit() > room) --scaled.unit.decimals;

    for (std::size_t i = 0; i < scaled.weights.size(); ++i) {
        std::int64_t& weight = scaled.weights[i];
        const int shift = exponents_[i] + scaled.unit.decimals;
        if (shift == 0 || weight == 0) continue;
        if (shift > 0) {
            weight *= powerOfTen(shift);
            continue;
        }
        const std::int64_t divisor = powerOfTen(std::min(-shift, 18));
        scaled.rounded |= -shift > 18 || weight % divisor != 0;
        weight =
            -shift > 18 ? 1 : std::max<std::int64_t>(weight / divisor + (weight % divisor >= divisor / 2 ? 1 : 0), 1);
    }
    return scaled;
}

}  // namespace levelscope
