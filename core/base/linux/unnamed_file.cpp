#include "base/linux/unnamed_file.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/text.h"

namespace levelscope {

int openUnnamedFile(const std::filesystem::path& folder) {
    if (::access("/proc/self/fd", X_OK) != 0) return -1;  // it could never be named
    return ::open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
}

int nameUnnamedFile(int descriptor, const char* name) {
    return ::linkat(AT_FDCWD, concat("/proc/self/fd/", descriptor).c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
}

}  // namespace levelscope
