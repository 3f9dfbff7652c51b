#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace levelscope {

/// As a file's name, it stands for standard output or standard input.
inline constexpr std::string_view kStandardStream = "-";

/// Where the bytes go that are written to a path.
struct Destination {
    /// With all symbolic links followed, even to a file that does not exist yet.
    std::filesystem::path file;
    /// Set where the path names a file that this process has open, as /dev/stdout and "-" do.
    std::optional<int> descriptor;
    /// It is written in place and in order: an open descriptor, a device or a pipe.
    bool isStream = false;
};

Destination destinationOf(const std::filesystem::path& path);

/// Whether both lead to one regular file, which need not exist yet.
bool isSameFile(const std::filesystem::path& first, const std::filesystem::path& second);

/// The path of a file that goes with another: it has this ending instead, or as well if it would else be the same.
std::filesystem::path companionPath(const std::filesystem::path& path, std::string_view ending);

/// The files beside a graph's in which its coordinates are looked for, in that order. They need not exist.
std::vector<std::filesystem::path> coordinateFilesBeside(const std::filesystem::path& graph);

}  // namespace levelscope
