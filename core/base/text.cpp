#include "base/text.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

void appendJsonNumber(std::string& text, double number) {
    if (!std::isfinite(number)) {
        text += "null";
    } else if (std::abs(number) < 0x1p62 && number == std::floor(number)) {
        append(text, static_cast<std::int64_t>(number));
    } else {
        append(text, number);
    }
}

std::string significant(double number, int digits) {
    const bool isWhole = std::abs(number) >= std::pow(10.0, digits - 1) && std::abs(number) < 1e15;
    std::array<char, 32> text{};
    char* const end = text.data() + text.size();
    return {text.data(), isWhole
                             ? std::to_chars(text.data(), end, number, std::chars_format::fixed, 0).ptr
                             : std::to_chars(text.data(), end, number + 0.0, std::chars_format::general, digits).ptr};
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string quote(std::string_view word) {
    constexpr std::size_t kLongest = 40;
    std::string shown(word.substr(0, kLongest));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, '?');
    return concat('\'', shown, word.size() > kLongest ? "...'" : "'");
}

std::string toLower(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

}  // namespace levelscope
