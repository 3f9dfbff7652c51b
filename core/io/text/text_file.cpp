#include "io/text/text_file.h"

#include <array>
#include <new>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/text/encoding.h"
#include "io/text/excerpt.h"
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

void refuseOtherArchives(const std::string& name, std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kArchives{{
        {"\x89LVS", "a saved analysis; open it in the window, which can export its traces"},
        {"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
        {"BZh91AY", "packed with bzip2; unpack it first"},
        {"\xfd\x37zXZ", "packed with xz; unpack it first"},
        {"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"},
    }};
    for (const auto& [magic, advice] : kArchives) {
        if (bytes.starts_with(magic)) throw FileError(name, concat("is ", advice));
    }
    constexpr std::size_t kTarMagicAt = 257;
    if (bytes.size() > 512 && bytes.substr(kTarMagicAt).starts_with("ustar") && bytes[kTarMagicAt - 1] == '\0') {
        throw FileError(name, "is a tar archive; unpack it first");
    }
}

}  // namespace

TextFile TextFile::decode(std::string name, std::string bytes) {
    std::string text = withoutGzip(name, std::move(bytes));
    try {
        refuseOtherArchives(name, text);
        convertToUtf8(text);
    } catch (const std::bad_alloc&) {
        throw outOfMemory(name);
    }
    while (!text.empty() && (text.back() == '\x1a' || text.back() == '\0')) text.pop_back();  // DOS end mark, padding
    if (text.find('\0') != std::string::npos) throw FileError(name, "is a binary file, where text was expected");
    unifyLineEnds(text);
    return {std::move(name), std::move(text)};
}

TextFile TextFile::read(const std::filesystem::path& path) {
    return decode(path, readFile(path));
}

bool hasEnding(const TextFile& file, std::initializer_list<std::string_view> endings) {
    return isOneOf(toLower(withoutGzEnding(file.name).extension().native()), endings);
}

}  // namespace levelscope
