#include "base/installed_files.h"

#include <vector>

#include <dlfcn.h>

namespace levelscope {

std::optional<std::filesystem::path> findInstalled(const std::filesystem::path& fromPrefix) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    std::vector<fs::path> users{fs::read_symlink("/proc/self/exe", ignored)};
    if (Dl_info info{}; dladdr(reinterpret_cast<void*>(&findInstalled), &info) != 0 && info.dli_fname[0] == '/')
        users.push_back(fs::weakly_canonical(info.dli_fname, ignored));
    for (const fs::path& user : users) {
        fs::path prefix = user.parent_path();
        for (int up = 0; up < 2; ++up) {
            prefix = prefix.parent_path();
            if (fs::exists(prefix / fromPrefix, ignored)) return prefix / fromPrefix;
        }
    }
    return std::nullopt;
}

}  // namespace levelscope
