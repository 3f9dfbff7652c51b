#include "io/text/words.h"

#include <array>

#include "base/text.h"
#include "io/text/spelled_number.h"

namespace levelscope {

bool isSameWord(std::string_view first, std::string_view second) {
    return first.size() == second.size() && (first == second || toLower(first) == toLower(second));
}

std::string quotedList(std::span<const std::string> words) {
    constexpr std::size_t kMostListed = 12;
    std::string text;
    for (const std::string& word : words.first(std::min(words.size(), kMostListed)))
        append(text, text.empty() ? "" : ", ", quote(word));
    return words.size() > kMostListed ? text + ", …" : text;
}

std::string_view trimmed(std::string_view text) {
    const auto isPrintable = [](char letter) { return letter > ' ' && letter < '\x7f'; };
    for (std::size_t before = 0; before != text.size();) {
        if (text.empty() || (isPrintable(text.front()) && isPrintable(text.back()))) break;
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\n", "\f", "\v", "\u00a0", "\u200b", "\u3000", "\ufeff"}) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

std::optional<double> parseDouble(std::string_view word) {
    if (const std::optional<double> value = parseNumber<double>(word)) return value;
    const std::size_t letter = word.find_first_of("dD");
    return letter == word.npos ? std::nullopt : parseNumber<double>(std::string(word).replace(letter, 1, "e"));
}

bool looksLikeNumber(std::string_view word) {
    return isDigits(word) || SpelledNumber::parse(word);
}

bool startsWithCellError(std::string_view text) {
    constexpr std::array kErrors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
    return std::any_of(kErrors.begin(), kErrors.end(), [&](const char* error) { return text.starts_with(error); });
}

bool isMissingValue(std::string_view word) {
    if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
    return word.size() <= 6 && isOneOf(toLower(word), {"nan", "na", "n/a", "#n/a", "<na>", "null", "none", "np.nan"});
}

}  // namespace levelscope
