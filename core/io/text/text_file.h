#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

namespace levelscope {

/// A text file as UTF-8 with "\n" for line ends, however it was saved, and unpacked if it was gzipped.
struct TextFile {
    /// What messages call the file.
    std::string name;
    std::string text;

    /// Throws FileError where the bytes are no text.
    static TextFile decode(std::string name, std::string bytes);
    static TextFile read(const std::filesystem::path& path);
};

/// Whether its name has one of these endings, in any letter case and before any ".gz".
bool hasEnding(const TextFile& file, std::initializer_list<std::string_view> endings);

}  // namespace levelscope
