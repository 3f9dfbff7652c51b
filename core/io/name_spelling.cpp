#include "io/name_spelling.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "io/words.h"

namespace levelscope {
namespace {

struct Accent {
    std::string_view mark;
    std::string_view letters;
    /// Two bytes for each of the letters.
    std::string_view joined;
};

constexpr std::array<Accent, 13> kAccents{{
    {"\u0300", "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
    {"\u0301", "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {"\u0302", "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {"\u0303", "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"},
    {"\u0304", "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"},
    {"\u0306", "AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"},
    {"\u0307", "CcEeGgIZz", "ĊċĖėĠġİŻż"},
    {"\u0308", "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"},
    {"\u030a", "AaUu", "ÅåŮů"},
    {"\u030b", "OoUu", "ŐőŰű"},
    {"\u030c", "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    {"\u0327", "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
    {"\u0328", "AaEeIiUu", "ĄąĘęĮįŲų"},
}};

/// macOS keeps accents apart from their letters, where other systems join them.
std::string joinAccents(std::string_view name) {
    std::string joined;
    while (!name.empty()) {
        const auto accent = std::find_if(kAccents.begin(), kAccents.end(), [&](const Accent& candidate) {
            return name.substr(1).starts_with(candidate.mark) && candidate.letters.find(name.front()) != name.npos;
        });
        const bool isAccented = accent != kAccents.end();
        joined += isAccented ? accent->joined.substr(2 * accent->letters.find(name.front()), 2) : name.substr(0, 1);
        name.remove_prefix(isAccented ? 1 + accent->mark.size() : 1);
    }
    return joined;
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
    const double value = name.find('+') != name.npos ? parseNumber<double>(name).value_or(-1) : -1;
    if (value < 0 || value > 0x1p53 || value != std::floor(value)) return name;
    return room = concat(static_cast<std::int64_t>(value));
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
