#pragma once

#include <filesystem>

// A file without a name leaves nothing behind when the program is killed. As system calls do, these return -1 and set
// errno where they fail.

namespace levelscope {

/// A descriptor for writing. Not all file systems have such files.
int openUnnamedFile(const std::filesystem::path& folder);
int nameUnnamedFile(int descriptor, const char* name);

}  // namespace levelscope
