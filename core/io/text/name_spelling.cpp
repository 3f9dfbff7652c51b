#include "io/text/name_spelling.h"

#include <cmath>
#include <cstdlib>
#include <memory>

#include <utf8proc.h>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// macOS keeps accents apart from their letters, where other systems join them.
std::string joinAccents(std::string_view name, int moreOptions = 0) {
    utf8proc_uint8_t* composed = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &composed,
                     static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | moreOptions));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(composed, &std::free);
    return size < 0 ? std::string(name) : std::string(composed, composed + size);
}

}  // namespace

std::string_view canonicalName(std::string_view name, std::string& room) {
    if (isDigits(name)) return name;
    if (name.find('\xcc') != name.npos) return room = joinAccents(name);
    const std::size_t digits = name.find_first_not_of(kDigits);
    if (digits == 0 || digits == name.npos) return name;
    // Spreadsheets and NumPy write whole numbers in these ways. But 1.000 may be a thousand, and 12E3 a code.
    const std::string_view zeros = name.substr(digits + 1);
    const bool hasMark = name[digits] == '.' || name[digits] == ',';
    if (hasMark && !zeros.empty() && zeros.size() != 3 && zeros.find_first_not_of('0') == zeros.npos) {
        return name.substr(0, digits);
    }
    const double value = name.find('+') != name.npos ? parseDouble(name).value_or(-1) : -1;
    if (value < 0 || value > 0x1p53 || value != std::floor(value)) return name;
    return room = concat(static_cast<std::int64_t>(value));
}

std::string foldedText(std::string_view text) {
    return joinAccents(text, UTF8PROC_CASEFOLD | UTF8PROC_LUMP | UTF8PROC_IGNORE | UTF8PROC_STRIPCC);
}

std::string looseName(std::string_view name) {
    std::string loose;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const std::string_view letter = name.substr(at, 3);
        if (letter >= "\uff01" && letter <= "\uff5e" && letter.size() == 3) {  // the full-width forms of ASCII
            loose += static_cast<char>((letter[1] & 1) * 0x40 + (letter[2] & 0x3f) + 0x20);
            at += 2;
        } else if (letter.substr(0, 2) >= "À" && letter.substr(0, 2) <= "Þ") {
            append(loose, letter[0], static_cast<char>(letter[1] | 0x20));
            ++at;
        } else if (letter.starts_with("\u00a0")) {
            ++at;
        } else if (letter.front() != ' ' && letter != ".") {
            loose += letter.front();
        }
    }
    return toLower(loose);
}

}  // namespace levelscope
