#pragma once

#include <span>
#include <vector>

#include "io/formats/partitions/block_rules.h"

namespace levelscope {

/// Reads rows that give a node and its block, in any order: Scotch's .map, or a table with or without headings. Throws
/// FileError.
std::vector<BlockId> parseBlockTable(const BlockRules& rules, std::span<const std::string> labels);

}  // namespace levelscope
