#pragma once

#include <string>
#include <vector>

#include "io/parts/read_options.h"
#include "options/option_fields.h"

// The way back from options to the arguments that give them.

namespace levelscope {

using Arguments = std::vector<std::string>;

/// k, and the others that have an effect and are not at their defaults. A start and pinned nodes are left out, since
/// their files are not known.
Arguments argumentsOf(const RunOptions& options);
/// A file is named without its folder.
Arguments argumentsOf(const ReadOptions& options);

/// With the quotes that a shell needs.
std::string formatCommand(const Arguments& arguments);

}  // namespace levelscope
