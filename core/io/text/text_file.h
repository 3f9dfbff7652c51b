#pragma once

#include <filesystem>
#include <initializer_list>
#include <new>
#include <optional>
#include <string>
#include <string_view>

#include "base/errors.h"
#include "io/files/read_limits.h"

namespace levelscope {

/// A text file as UTF-8 with "\n" for line ends, however it was saved.
struct TextFile {
    /// What messages call the file.
    std::string name;
    std::string text;
    /// The first line with an escape for a byte that could not be decoded, or 0.
    std::size_t undecodedLine = 0;

    // `encoding` holds where there is no byte-order mark, and is UTF-8 if it is empty. These throw FileError where the
    // bytes are no text, and OptionError for an unknown encoding.
    static TextFile decode(std::string name, std::string bytes, const std::string& encoding = {});
    /// Unpacks the file if it is gzipped.
    static TextFile read(const std::filesystem::path& path, const std::string& encoding = {});

    std::optional<Warning> encodingWarning() const;
};

/// Whether its name has one of these endings, in any letter case and before any ".gz".
bool hasEnding(const TextFile& file, std::initializer_list<std::string_view> endings);

/// The text of a line, counted from 1, cut to 200 characters. Empty where there is no such line.
std::string excerptOf(const TextFile& file, std::size_t line);

/// Returns parse(). What it throws gets the text of the offending line, and names bytes that could not be decoded,
/// since they may be the cause. A lack of memory becomes a FileError.
template <typename Parse>
auto withExcerpt(const TextFile& file, const Parse& parse) {
    try {
        return parse();
    } catch (FileError& error) {
        error.excerpt = excerptOf(file, error.line);
        if (file.undecodedLine > 0)
            error.advise(
                {"--encoding may help, since line " + std::to_string(file.undecodedLine) + " cannot be decoded"});
        throw;
    } catch (const std::bad_alloc&) {
        throw outOfMemory(file.name);
    }
}

}  // namespace levelscope
