#include "io/text/name_spelling.h"

#include <cmath>
#include <new>

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include "base/text.h"
#include "io/text/encoding.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

std::string normalized(std::string_view text, const icu::Normalizer2* (*form)(UErrorCode&)) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* const normalizer = form(status);
    if (normalizer == nullptr) throw std::bad_alloc();
    std::string result;
    icu::StringByteSink<std::string> sink(&result);
    normalizer->normalizeUTF8(0, text, sink, nullptr, status);
    return result;
}

UChar32 asAscii(UChar32 letter) {
    if (u_isUWhiteSpace(letter)) return ' ';
    if (u_hasBinaryProperty(letter, UCHAR_DASH)) return '-';
    const std::size_t at = std::u32string_view(U"‘’ʼ⁄∕∗∣∶").find(static_cast<char32_t>(letter));
    return at == std::u32string_view::npos ? letter : "'''//*|:"[at];
}

}  // namespace

std::string_view canonicalName(std::string_view name, std::string& room) {
    if (isDigits(name)) return name;
    // macOS keeps accents apart from their letters, where other systems join them.
    if (name.find('\xcc') != name.npos) return room = normalized(name, icu::Normalizer2::getNFCInstance);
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
    const icu::UnicodeString folded = icu::UnicodeString::fromUTF8(text).foldCase();
    icu::UnicodeString plain;
    for (std::int32_t at = 0; at < folded.length(); at = folded.moveIndex32(at, 1)) {
        if (const UChar32 letter = asAscii(folded.char32At(at)); !u_iscntrl(letter)) plain.append(letter);
    }
    std::string bytes;
    return normalized(plain.toUTF8String(bytes), icu::Normalizer2::getNFCInstance);
}

std::string looseName(std::string_view name) {
    std::string loose = isAscii(name) ? toLower(name) : normalized(name, icu::Normalizer2::getNFKCCasefoldInstance);
    std::erase(loose, ' ');
    if (loose.ends_with('.')) loose.pop_back();
    return loose;
}

}  // namespace levelscope
