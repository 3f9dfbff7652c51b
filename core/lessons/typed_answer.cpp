#include "lessons/typed_answer.h"

#include <algorithm>
#include <cmath>
#include <regex>

#include "base/text.h"
#include "io/text/name_spelling.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

double valueOf(Decimal number) {
    return parseNumber<double>(concat(number.digits, 'e', number.exponent)).value_or(NAN);
}

/// Of a text without a sign.
std::vector<double> magnitudesOf(std::string_view text) {
    if (text.starts_with('-') || text.starts_with('+')) return {};
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) {
        const std::optional<SpelledNumber> number = SpelledNumber::parse(text);
        if (!number) return {};
        if (number->isAmbiguous)
            return {valueOf(number->value), valueOf({number->value.digits, number->value.exponent + 3})};
        return {valueOf(number->value)};
    }
    std::string_view numerator = text.substr(0, slash);
    std::string_view whole = "0";
    if (const std::size_t space = numerator.find(' '); space != std::string_view::npos) {
        whole = numerator.substr(0, space);
        numerator.remove_prefix(space + 1);
    }
    const std::vector<double> above = magnitudesOf(numerator);
    const std::string_view denominator = text.substr(slash + 1);
    if (!isDigits(whole) || above.empty() || denominator.find('/') != std::string_view::npos) return {};
    std::vector<double> values = magnitudesOf(denominator);
    for (double& value : values) value = parseNumber<double>(whole).value_or(NAN) + above.front() / value;
    return values;
}

}  // namespace

std::string comparableText(std::string_view typed) {
    const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
    // A hyphen in a word counts as a space, but the minus of u-v does not.
    static const std::regex hyphen("([a-z]{2})-(?=[a-z])|([a-z])-(?=[a-z]{2})");
    std::string text;
    bool followsSpace = false;
    for (const char letter : std::regex_replace(foldedText(typed), hyphen, "$1$2")) {
        // 1 2 is not 12.
        if (followsSpace && isDigit(letter) && !text.empty() && isDigit(text.back())) text += ' ';
        followsSpace = letter == ' ';
        if (!followsSpace) text += letter;
    }
    if (text.size() > 1 && text.back() == '.') text.pop_back();
    return text;
}

std::vector<double> typedNumbers(std::string_view typed) {
    std::string text = comparableText(typed);
    const bool isPercentage = text.ends_with('%');
    if (isPercentage) text.pop_back();
    const bool isNegative = text.starts_with('-');
    std::vector<double> values =
        magnitudesOf(std::string_view(text).substr(isNegative || text.starts_with('+') ? 1 : 0));
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    for (double& value : values) value = isNegative ? -value : value;
    if (isPercentage && !values.empty()) return {values.front() / 100, values.front()};
    return values;
}

bool isCloseEnough(double typed, double value, std::optional<double> tolerance) {
    // A little over half a unit of the last digit, so that a half may be rounded either way.
    constexpr double kOfTwoDecimals = 0.0051;
    const double error = std::abs(typed - value);
    if (tolerance) return error <= *tolerance * (1 + 1e-9);
    if (error > kOfTwoDecimals) return false;
    const bool hasTwoDecimals = typed != 0 && std::abs(std::remainder(100 * typed, 1)) < 1e-9;
    return hasTwoDecimals || error <= 10 * kOfTwoDecimals * std::pow(10, std::floor(std::log10(std::abs(value))));
}

}  // namespace levelscope
