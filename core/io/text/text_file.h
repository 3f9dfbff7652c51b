#pragma once

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "base/errors.h"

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

}  // namespace levelscope
