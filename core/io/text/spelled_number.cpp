#include "io/text/spelled_number.h"

#include <algorithm>
#include <string>

#include "io/text/words.h"

namespace levelscope {
namespace {

bool startsWithThreeDigits(std::string_view text) {
    return std::min(text.find_first_not_of(kDigits), text.size()) == 3;
}

/// The length of the mark between thousands that the text starts with, or 0.
std::size_t groupMarkLength(std::string_view text, char decimalMark) {
    for (const std::string_view mark : {",", ".", " ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"}) {
        if (mark.front() == decimalMark || !text.starts_with(mark)) continue;
        return startsWithThreeDigits(text.substr(mark.size())) ? mark.size() : 0;
    }
    return 0;
}

}  // namespace

std::optional<SpelledNumber> SpelledNumber::parse(std::string_view text) {
    constexpr std::size_t kLongest = 400;  // any double, written out
    if (text.size() > kLongest) return std::nullopt;
    SpelledNumber number;
    if (const std::size_t last = text.find_last_of(".,"); last != std::string_view::npos) {
        const bool isRepeated = text.find(text[last]) != last;
        number.decimalMark = isRepeated == (text[last] == '.') ? ',' : '.';
        number.isAmbiguous = last <= 3 && isDigits(text.substr(0, last)) && text.front() != '0' &&
                             text.size() == last + 4 && isDigits(text.substr(last + 1));
    }
    std::string plain;
    for (bool inFraction = false; !text.empty();) {
        const bool followsDigit = !plain.empty() && plain.back() >= '0' && plain.back() <= '9';
        const bool mayBeMark = followsDigit && !inFraction && (text.front() < '0' || text.front() > '9');
        if (const std::size_t length = mayBeMark ? groupMarkLength(text, number.decimalMark) : 0) {
            text.remove_prefix(length);
            continue;
        }
        const bool isDecimalMark = text.front() == number.decimalMark;
        if (text.front() == '.' && !isDecimalMark) return std::nullopt;
        inFraction |= isDecimalMark;
        plain += isDecimalMark ? '.' : text.front();
        text.remove_prefix(1);
    }
    if (const std::size_t letter = plain.find_first_of("dD"); letter != plain.npos) plain[letter] = 'e';
    const std::optional<Decimal> value = Decimal::parse(plain);
    if (!value) return std::nullopt;
    number.value = *value;
    return number;
}

}  // namespace levelscope
