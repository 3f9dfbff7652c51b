#include "io/text/words.h"

#include "io/text/spelled_number.h"

namespace levelscope {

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

bool looksLikeNumber(std::string_view word) {
    return isDigits(word) || SpelledNumber::parse(word);
}

}  // namespace levelscope
