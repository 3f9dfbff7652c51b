#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "base/task_control.h"

namespace levelscope {

/// Runs levelscope-metis on this input, and returns its output. Throws Cancelled, and std::runtime_error where the
/// program is missing or fails.
std::string runMetisHelper(std::span<const std::int32_t> input, const TaskControl& control);

}  // namespace levelscope
