#include "base/installed_files.h"

#define BOOST_DLL_USE_STD_FS
#include <boost/dll/runtime_symbol_info.hpp>

namespace levelscope {

std::optional<std::filesystem::path> findInstalled(const std::filesystem::path& fromPrefix) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    for (const fs::path& user : {boost::dll::program_location(ignored), boost::dll::this_line_location(ignored)}) {
        if (!user.is_absolute()) continue;  // it was relative to a working folder that may have changed
        fs::path prefix = fs::weakly_canonical(user, ignored).parent_path();
        for (int up = 0; up < 2; ++up) {
            prefix = prefix.parent_path();
            if (fs::exists(prefix / fromPrefix, ignored)) return prefix / fromPrefix;
        }
    }
    return std::nullopt;
}

}  // namespace levelscope
