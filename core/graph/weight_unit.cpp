#include "graph/weight_unit.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace levelscope {

double WeightUnit::stepsPerUnit() const {
    double steps = 1;
    for (int i = 0; i < std::abs(decimals); ++i) steps *= 10;
    return decimals < 0 ? 1 / steps : steps;
}

std::int64_t WeightUnit::fromReal(double value) const {
    return std::llround(std::clamp(value * stepsPerUnit(), -4e18, 4e18));
}

std::string WeightUnit::format(std::int64_t weight) const {
    std::string digits = concat(weight);
    if (decimals <= 0) return weight == 0 ? digits : digits.append(static_cast<std::size_t>(-decimals), '0');
    const std::size_t sign = weight < 0 ? 1 : 0;
    const auto fraction = static_cast<std::size_t>(decimals);
    if (digits.size() - sign <= fraction) digits.insert(sign, fraction + 1 - (digits.size() - sign), '0');
    digits.insert(digits.size() - fraction, 1, '.');
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
    return digits;
}

}  // namespace levelscope
