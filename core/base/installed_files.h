#pragma once

#include <filesystem>
#include <optional>

namespace levelscope {

/// A file under the same prefix as the program or the library that holds this code, installed or not.
std::optional<std::filesystem::path> findInstalled(const std::filesystem::path& fromPrefix);

}  // namespace levelscope
