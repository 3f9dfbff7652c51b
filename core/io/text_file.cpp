#include "io/text_file.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "base/errors.h"
#include "io/files.h"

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

void appendUtf8(std::string& text, char32_t code) {
    const int tailBytes = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLead{0, 0xc0, 0xe0, 0xf0};
    text += static_cast<char>(kLead[tailBytes] | (code >> (6 * tailBytes)));
    for (int tail = tailBytes - 1; tail >= 0; --tail) text += static_cast<char>(0x80 | ((code >> (6 * tail)) & 0x3f));
}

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

void convertToUtf8(std::string& bytes) {
    for (const WideEncoding& encoding : kWideEncodings) {
        if (bytes.size() >= encoding.mark.size() &&
            std::equal(encoding.mark.begin(), encoding.mark.end(), bytes.begin(), std::equal_to())) {
            bytes = wideToUtf8(std::string_view(bytes).substr(encoding.mark.size()), encoding);
            return;
        }
    }
    // Without a mark, UTF-16 shows by the zero beside each of its first ASCII characters.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        bytes = wideToUtf8(bytes, {"", 2, bytes[0] == 0});
    }
    while (bytes.starts_with("\xef\xbb\xbf")) bytes.erase(0, 3);
}

/// Carriage returns before a line feed go; one that stands alone is a line end.
void unifyLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos) return;
    const bool hasLineFeeds = text.find('\n') != std::string::npos;
    std::size_t size = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char next = text[i + 1];
        if (text[i] == '\r' && (next == '\n' || (hasLineFeeds && next == '\r'))) continue;
        text[size++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(size);
}

}  // namespace

TextFile TextFile::decode(std::string name, std::string bytes) {
    std::string text = std::move(bytes);
    convertToUtf8(text);
    while (!text.empty() && (text.back() == '\x1a' || text.back() == '\0')) text.pop_back();  // DOS end mark, padding
    if (text.find('\0') != std::string::npos) throw FileError(name, "is a binary file, where text was expected");
    unifyLineEnds(text);
    return {std::move(name), std::move(text)};
}

TextFile TextFile::read(const std::filesystem::path& path) {
    return decode(path, readFile(path));
}

}  // namespace levelscope
