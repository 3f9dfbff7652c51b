#include "io/files/destination.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/files/gzip.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

std::optional<int> descriptorNamedBy(const fs::path& path) {
    std::error_code missing;
    if (!fs::equivalent(path.parent_path(), "/dev/fd", missing)) return std::nullopt;
    return parseNumber<int>(path.filename().native());
}

/// As after ">> log" in a shell. Replacing that file would lose what it holds, and all that is printed later.
std::optional<int> standardStreamInto(const struct stat& file) {
    for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat open {};
        if (::fstat(descriptor, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino)
            return descriptor;
    }
    return std::nullopt;
}

}  // namespace

Destination destinationOf(const fs::path& path) {
    constexpr int kMostLinks = 40;
    if (path == kStandardStream) return {path, STDOUT_FILENO, true};
    std::error_code unreadable;  // opening the file will say what is wrong
    Destination destination{fs::absolute(path, unreadable)};
    fs::path& file = destination.file;
    for (int links = 0; links < kMostLinks && fs::is_symlink(file, unreadable); ++links) {
        if (const std::optional<int> descriptor = descriptorNamedBy(file)) return {file, descriptor, true};
        file = file.parent_path() / fs::read_symlink(file, unreadable);
    }
    struct stat existing {};
    if (::stat(path.c_str(), &existing) != 0) return destination;
    if (!S_ISREG(existing.st_mode)) return {path, std::nullopt, true};
    destination.descriptor = standardStreamInto(existing);
    destination.isStream = destination.descriptor.has_value();
    return destination;
}

bool isSameFile(const fs::path& first, const fs::path& second) {
    if (first.empty() || second.empty()) return false;
    std::error_code missing;
    if (fs::exists(first, missing))
        return fs::is_regular_file(first, missing) && fs::equivalent(first, second, missing);
    const fs::path a = destinationOf(first).file;
    const fs::path b = destinationOf(second).file;
    return a.filename() == b.filename() && fs::equivalent(a.parent_path(), b.parent_path(), missing);
}

fs::path companionPath(const fs::path& path, std::string_view ending) {
    fs::path companion = withoutGzEnding(path).replace_extension(ending);
    return companion == path ? companion += ending : companion;
}

std::vector<fs::path> coordinateFilesBeside(const fs::path& graph) {
    const fs::path unpacked = withoutGzEnding(graph);
    std::vector<fs::path> paths;
    for (const char* ending : {".xyz", ".xyz.gz", ".XYZ", ".co", ".co.gz", ".coords", ".coords.gz"}) {
        paths.push_back(fs::path(unpacked).replace_extension(ending));
        if (unpacked.has_extension()) paths.push_back(fs::path(unpacked) += ending);
    }
    std::erase(paths, graph);
    return paths;
}

}  // namespace levelscope
