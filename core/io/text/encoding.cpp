#include "io/text/encoding.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace levelscope {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
    std::string_view mark;
    std::size_t unitBytes;
    bool bigEndian;
};

constexpr std::array<WideEncoding, 4> kWideEncodings{{
    {"\xff\xfe\0\0"sv, 4, false},
    {"\0\0\xfe\xff"sv, 4, true},
    {"\xff\xfe"sv, 2, false},
    {"\xfe\xff"sv, 2, true},
}};

std::string wideToUtf8(std::string_view bytes, const WideEncoding& encoding) {
    std::string text;
    char32_t highSurrogate = 0;
    for (; bytes.size() >= encoding.unitBytes; bytes.remove_prefix(encoding.unitBytes)) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unitBytes; ++i) {
            unit = unit << 8 | static_cast<unsigned char>(bytes[encoding.bigEndian ? i : encoding.unitBytes - 1 - i]);
        }
        if (unit >= 0xd800 && unit < 0xdc00) {
            highSurrogate = unit - 0xd800;
        } else {
            appendUtf8(text, unit >= 0xdc00 && unit < 0xe000 ? 0x10000 + (highSurrogate << 10) + unit - 0xdc00 : unit);
        }
    }
    return text;
}

/// Files that were joined have them in the middle too.
void dropByteOrderMarks(std::string& text) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\xef' && text.compare(i, 3, "\xef\xbb\xbf") == 0) {
            i += 2;
        } else {
            text[size++] = text[i];
        }
    }
    text.resize(size);
}

char32_t fromWindows1252(unsigned char byte) {
    constexpr std::array<char16_t, 32> kFrom0x80{0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                                 0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
                                                 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                                 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? kFrom0x80[byte - 0x80] : byte;
}

bool isAscii(std::string_view text) {
    unsigned char bits = 0;
    for (const char letter : text) bits |= static_cast<unsigned char>(letter);
    return bits < 0x80;
}

}  // namespace

void appendUtf8(std::string& text, char32_t code) {
    if (code > 0x10ffff) code = 0xfffd;
    const int tailBytes = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLead{0, 0xc0, 0xe0, 0xf0};
    text += static_cast<char>(kLead[tailBytes] | (code >> (6 * tailBytes)));
    for (int tail = tailBytes - 1; tail >= 0; --tail) text += static_cast<char>(0x80 | ((code >> (6 * tail)) & 0x3f));
}

std::size_t utf8Length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return 1;
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
    char32_t code = lead & (0x7fU >> length);
    for (const char tail : text.substr(1, length - 1)) {
        if ((tail & 0xc0) != 0x80) return 0;
        code = code << 6 | (tail & 0x3fU);
    }
    const bool isOverlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    return isOverlong || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}

void mendUtf8(std::string& text) {
    if (isAscii(text)) return;
    std::string mended;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size();) {
        if (const std::size_t length = utf8Length(std::string_view(text).substr(at))) {
            at += length;
            continue;
        }
        mended.append(text, copied, at - copied);
        appendUtf8(mended, fromWindows1252(static_cast<unsigned char>(text[at])));
        copied = ++at;
    }
    if (copied > 0) text = std::move(mended.append(text, copied));
}

void convertToUtf8(std::string& bytes) {
    for (const WideEncoding& encoding : kWideEncodings) {
        if (bytes.size() >= encoding.mark.size() &&
            std::equal(encoding.mark.begin(), encoding.mark.end(), bytes.begin(), std::equal_to())) {
            bytes = wideToUtf8(std::string_view(bytes).substr(encoding.mark.size()), encoding);
            break;
        }
    }
    // Without a mark, UTF-16 shows by the zero beside each of its first ASCII characters.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        bytes = wideToUtf8(bytes, {"", 2, bytes[0] == 0});
    }
    if (bytes.find("\xef\xbb\xbf") != std::string::npos) dropByteOrderMarks(bytes);
    mendUtf8(bytes);
}

}  // namespace levelscope
