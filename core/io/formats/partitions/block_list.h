#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/formats/partitions/block_rules.h"

namespace levelscope {

/// Reads a list in brackets, as Python, NumPy, R and OpenFOAM write it. Nothing for a file that is none. Throws
/// FileError.
std::optional<std::vector<BlockId>> parseBlockList(const BlockRules& rules, std::span<const std::string> labels);

}  // namespace levelscope
