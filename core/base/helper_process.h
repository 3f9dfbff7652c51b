#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>

#include "base/task_control.h"

namespace levelscope {

struct HelperResult {
    /// Both its standard output and its standard error.
    std::string output;
    /// The one that ended it, or 0.
    int signal = 0;
    int exitStatus = 0;
};

/// Runs one of the project's own programs, whose standard input is a file with these bytes. Throws Cancelled, and
/// std::system_error where it cannot be run.
HelperResult runHelper(const std::filesystem::path& program, std::span<const std::byte> input,
                       const TaskControl& control);

}  // namespace levelscope
