#include "io/text/encoding.h"

#include <algorithm>
#include <array>
#include <new>

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>
#include <unicode/unistr.h>

#include "base/errors.h"
#include "base/text.h"

namespace levelscope {
namespace {

constexpr const char* kUtf8 = "UTF-8";

icu::LocalUConverterPointer openConverter(const std::string& name) {
    UErrorCode status = U_ZERO_ERROR;
    icu::LocalUConverterPointer converter(ucnv_open(name.c_str(), &status));
    if (converter.isValid()) return converter;
    throw OptionError(
        "--encoding",
        concat(quote(name), " is not known; some names are utf-8, utf-16le, windows-1252, latin2 and shift_jis"));
}

/// ICU's own escapes have %, \, & or #, which mean something in our formats. The context is a string for the first one.
void writeEscapes(const void* context, UConverterToUnicodeArgs* output, const char* bytes, std::int32_t count,
                  UConverterCallbackReason reason, UErrorCode* status) {
    if (reason > UCNV_IRREGULAR) return;  // the converter is only being reset or closed
    constexpr std::u16string_view kHex = u"0123456789ABCDEF";
    icu::UnicodeString escapes;
    for (const unsigned char byte : std::string_view(bytes, count))
        escapes.append(u'‹').append(kHex[byte / 16]).append(kHex[byte % 16]).append(u'›');
    if (auto& first = *static_cast<std::string*>(const_cast<void*>(context)); first.empty())
        escapes.toUTF8String(first);
    *status = U_ZERO_ERROR;
    ucnv_cbToUWriteUChars(output, escapes.getBuffer(), escapes.length(), 0, status);
}

bool isUtf8(std::string_view text) {
    if (isAscii(text)) return true;
    for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
        length = utf8Length(text);
        if (length == 0) return false;
    }
    return true;
}

/// Returns the first escape, if there is one.
std::string convert(std::string& bytes, const std::string& encoding) {
    if (encoding == kUtf8 && isUtf8(bytes)) return {};  // a large file then needs no copy
    std::string firstEscape;
    const icu::LocalUConverterPointer from = openConverter(encoding);
    const icu::LocalUConverterPointer to = openConverter(kUtf8);
    UErrorCode status = U_ZERO_ERROR;
    ucnv_setToUCallBack(from.getAlias(), writeEscapes, &firstEscape, nullptr, nullptr, &status);
    std::array<UChar, 1024> pivot{};
    UChar* pivotStart = pivot.data();
    UChar* pivotEnd = pivot.data();
    std::array<char, 1 << 14> piece{};
    std::string text;
    text.reserve(bytes.size());
    const char* const end = bytes.data() + bytes.size();
    for (const char* source = bytes.data(); source != end || status == U_BUFFER_OVERFLOW_ERROR;) {
        const char* const limit = source + std::min<std::ptrdiff_t>(end - source, 1 << 30);  // ICU counts in 32 bits
        char* target = piece.data();
        status = U_ZERO_ERROR;
        ucnv_convertEx(to.getAlias(), from.getAlias(), &target, piece.end(), &source, limit, pivot.data(), &pivotStart,
                       &pivotEnd, pivot.end(), false, limit == end, &status);
        if (U_FAILURE(status) && status != U_BUFFER_OVERFLOW_ERROR) throw std::bad_alloc();  // no input is refused
        text.append(piece.data(), target);
    }
    bytes = std::move(text);
    return firstEscape;
}

/// Files that were joined have them in the middle too.
void dropByteOrderMarks(std::string& text) {
    constexpr std::string_view kMark = "\ufeff";
    std::size_t size = std::min(text.find(kMark), text.size());
    for (std::size_t mark = size; mark < text.size();) {
        const std::size_t start = mark + kMark.size();
        mark = std::min(text.find(kMark, start), text.size());
        size = std::copy(&text[start], &text[mark], &text[size]) - text.data();
    }
    text.resize(size);
}

}  // namespace

void checkEncodingName(const std::string& name) {
    if (!name.empty()) openConverter(name);
}

std::string encodingOfSideFiles(const std::string& named) {
    return named.empty() || ucnv_getMinCharSize(openConverter(named).getAlias()) > 1 ? "" : named;
}

std::string encodingOf(std::string_view bytes, const std::string& named) {
    UErrorCode status = U_ZERO_ERROR;
    const auto size = static_cast<std::int32_t>(std::min<std::size_t>(bytes.size(), 8));
    const char* const marked = ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status);
    if (marked != nullptr) return marked;
    return named.empty() || ucnv_compareNames(named.c_str(), kUtf8) == 0 ? kUtf8 : named;
}

std::optional<std::size_t> convertToUtf8(std::string& bytes, const std::string& named) {
    const std::string firstEscape = convert(bytes, encodingOf(bytes, named));
    dropByteOrderMarks(bytes);
    return firstEscape.empty() ? std::nullopt : std::optional(bytes.find(firstEscape));
}

void mendUtf8(std::string& text) {
    convert(text, kUtf8);
}

void appendUtf8(std::string& text, char32_t code) {
    icu::UnicodeString(static_cast<UChar32>(code > 0x10ffff ? 0xfffd : code)).toUTF8String(text);
}

std::size_t utf8Length(std::string_view text) {
    std::size_t length = 0;
    UChar32 code = 0;
    U8_NEXT(reinterpret_cast<const std::uint8_t*>(text.data()), length, text.size(), code);
    return code < 0 ? 0 : length;
}

bool isAscii(std::string_view text) {
    unsigned char bits = 0;
    for (const char letter : text) bits |= static_cast<unsigned char>(letter);
    return bits < 0x80;
}

}  // namespace levelscope
