#include "io/files/files.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/classic_locale.h"
#include "base/errors.h"
#include "base/large_memory.h"
#include "base/linux/unnamed_file.h"
#include "base/text.h"
#include "io/files/destination.h"
#include "io/files/gzip.h"
#include "io/files/read_limits.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

std::string lastSystemError() {
    const int error = errno;
    const ClassicLocale english;
    return toLower(std::generic_category().message(error));
}

}  // namespace

std::string readFile(const fs::path& path) {
    const auto close = [](std::FILE* stream) { std::fclose(stream); };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        std::fopen(path == kStandardStream ? "/dev/stdin" : path.c_str(), "rb"), close);
    if (!file) throw FileError(path, "cannot be opened: " + lastSystemError());

    std::error_code noSize;  // pipes have none
    const std::uintmax_t size = fs::file_size(path, noSize);
    std::uintmax_t room = noSize ? 1 << 16 : size + 1;
    std::string bytes;
    std::size_t filled = 0;
    for (; filled == bytes.size(); room *= 2) {
        if (room > kMaxFileBytes) throw FileError(path, "is over the size limit of 16 GiB");
        try {
            reserveHuge(bytes, room);
            bytes.resize(room);
        } catch (const std::bad_alloc&) {
            throw outOfMemory(path);
        }
        filled += std::fread(bytes.data() + filled, 1, bytes.size() - filled, file.get());
    }
    if (std::ferror(file.get()) != 0) throw FileError(path, "cannot be read: " + lastSystemError());
    bytes.resize(filled);
    return bytes;
}

AtomicFile::AtomicFile(const fs::path& path) : name_(path) {
    if (path.empty()) throw FileError("''", "is no file name");
    openTarget(path);
    if (withoutGzEnding(path) == path) return;
    gzip_ = ::gzdopen(::fcntl(descriptor_, F_DUPFD_CLOEXEC, 0), "wb");
    if (gzip_ == nullptr) fail();
}

void AtomicFile::openTarget(const fs::path& path) {
    const Destination destination = destinationOf(path);
    target_ = destination.file;
    direct_ = destination.isStream;
    if (direct_) {
        // A copy of the descriptor shares its position and its append mode, which opening the path again would not.
        descriptor_ = destination.descriptor ? ::fcntl(*destination.descriptor, F_DUPFD_CLOEXEC, 0)
                                             : ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
        if (descriptor_ < 0) fail();
        return;
    }
    struct stat existing {};
    const bool exists = ::stat(path.c_str(), &existing) == 0;
    if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail();
    descriptor_ = openUnnamedFile(target_.parent_path());
    if (descriptor_ < 0) {
        nameTemporary([&](const char* name) {
            return descriptor_ = ::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        });
    }
    if (exists) ::fchmod(descriptor_, existing.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
    if (gzip_ != nullptr) ::gzclose(gzip_);
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    if (gzip_ != nullptr && ::gzfwrite(bytes.data(), 1, bytes.size(), gzip_) != bytes.size()) fail();
    while (gzip_ == nullptr && !bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail();
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

void AtomicFile::commit() {
    if (gzip_ != nullptr && ::gzclose(std::exchange(gzip_, nullptr)) != Z_OK) fail();
    if (direct_) return;
    // Waiting for the disk matters only where a crash could otherwise cost an older file.
    if (::access(target_.c_str(), F_OK) == 0 && ::fdatasync(descriptor_) != 0) fail();
    if (temporary_.empty()) nameTemporary([&](const char* name) { return nameUnnamedFile(descriptor_, name); });
    if (::close(std::exchange(descriptor_, -1)) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
    temporary_.clear();
}

void AtomicFile::nameTemporary(const std::function<int(const char*)>& create) {
    for (int attempt = 0; temporary_.empty(); ++attempt) {
        fs::path name = target_.parent_path() / concat(".levelscope-", ::getpid(), '-', attempt, ".part");
        if (create(name.c_str()) >= 0) {
            temporary_ = std::move(name);
        } else if (errno != EEXIST) {
            fail();
        }
    }
}

void AtomicFile::fail() const {
    throw FileError(name_, "cannot be written: " + lastSystemError());
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace levelscope
