#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace levelscope {

/// Appends a string, a character or a number. Numbers take their shortest exact form, whatever the locale.
template <typename Part>
void appendPart(std::string& text, const Part& part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
        std::array<char, 32> digits{};
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
    } else {
        text += part;
    }
}

template <typename... Parts>
void append(std::string& text, const Parts&... parts) {
    (appendPart(text, parts), ...);
}

template <typename... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    append(text, parts...);
    return text;
}

/// The number that the whole of `word` spells, whatever the locale.
template <typename Number>
std::optional<Number> parseNumber(std::string_view word) {
    if (word.size() > 1 && word.front() == '+') word.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return value;
}

/// Whole numbers without an exponent, and null for what is not finite.
void appendJsonNumber(std::string& text, double number);

/// Rounded to so many significant digits, but never before the decimal point.
std::string significant(double number, int digits);

/// "1 node", "2 nodes".
std::string counted(std::uint64_t count, std::string_view noun);

/// A word of the user's for a message: in quotes, cut short, and without control characters.
std::string quote(std::string_view word);

std::string toLower(std::string_view text);

}  // namespace levelscope
