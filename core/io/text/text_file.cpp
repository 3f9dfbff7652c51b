#include "io/text/text_file.h"

#include <algorithm>
#include <new>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/text/encoding.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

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

void requireText(const std::string& name, std::string& bytes) {
    if (bytes.starts_with("\x89LVS"))
        throw FileError(name, "is a saved analysis; open it in the window, which can export its traces");
    while (bytes.ends_with('\x1a') || bytes.ends_with('\0')) bytes.pop_back();  // DOS end mark, padding
    if (bytes.find('\0') == std::string::npos) return;
    throw FileError(name, 0,
                    "is a binary file, where text was expected; unpack an archive first, and save a workbook as CSV",
                    {"--encoding utf-16le reads UTF-16 without a byte-order mark"});
}

}  // namespace

TextFile TextFile::decode(std::string name, std::string bytes, const std::string& encoding) {
    TextFile file{std::move(name), std::move(bytes)};
    // Escapes would make a binary file several times as large, so it is refused before decoding where that is possible.
    const bool isUtf8 = encodingOf(file.text, encoding) == "UTF-8";
    if (isUtf8) requireText(file.name, file.text);
    try {
        if (const std::optional<std::size_t> escape = convertToUtf8(file.text, encoding)) {
            std::string before = file.text.substr(0, *escape);
            unifyLineEnds(before);
            file.undecodedLine = 1 + std::count(before.begin(), before.end(), '\n');
        }
    } catch (const std::bad_alloc&) {
        throw outOfMemory(file.name);
    }
    if (!isUtf8) requireText(file.name, file.text);
    unifyLineEnds(file.text);
    return file;
}

TextFile TextFile::read(const std::filesystem::path& path, const std::string& encoding) {
    return decode(path, withoutGzip(path, readFile(path)), encoding);
}

std::optional<Warning> TextFile::encodingWarning() const {
    if (undecodedLine == 0) return std::nullopt;
    return Warning(name, undecodedLine, "bytes that cannot be decoded are kept as escapes such as ‹FC›",
                   {"--encoding names the file's encoding, such as windows-1252"});
}

bool hasEnding(const TextFile& file, std::initializer_list<std::string_view> endings) {
    return isOneOf(toLower(withoutGzEnding(file.name).extension().native()), endings);
}

std::string excerptOf(const TextFile& file, std::size_t line) {
    if (line == 0) return {};
    std::string_view rest = file.text;
    for (; line > 1 && !rest.empty(); --line) takeField(rest, "\n");
    rest = takeField(rest, "\n");
    constexpr int kLongest = 200;
    std::size_t end = 0;
    for (int letters = 0; letters < kLongest && end < rest.size(); ++letters) {
        end += std::max<std::size_t>(utf8Length(rest.substr(end)), 1);
    }
    std::string excerpt(rest.substr(0, end));
    mendUtf8(excerpt);
    return end < rest.size() ? excerpt + "..." : excerpt;
}

}  // namespace levelscope
