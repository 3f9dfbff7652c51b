#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

struct gzFile_s;

namespace levelscope {

/// The bytes of a file. Throws FileError.
std::string readFile(const std::filesystem::path& path);

/// Writes beside the target and renames on commit(), so that a fault or a kill never damages an existing file. A
/// symbolic link is followed, and a stream such as /dev/stdout is written in place. A file whose name ends in .gz is
/// gzipped. Throws FileError.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& path);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    void write(std::string_view bytes);
    void commit();

private:
    void openTarget(const std::filesystem::path& path);
    void nameTemporary(const std::function<int(const char*)>& create);
    [[noreturn]] void fail() const;

    std::string name_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    /// The target is a stream.
    bool direct_ = false;
    int descriptor_ = -1;
    /// It writes to a copy of the descriptor.
    gzFile_s* gzip_ = nullptr;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

}  // namespace levelscope
