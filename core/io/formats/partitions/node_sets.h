#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/formats/partitions/block_rules.h"

// Partitions that list the nodes of one block after another. The blocks are numbered in that order. These functions
// return nothing for a file of another kind, and throw FileError.

namespace levelscope {

/// Two or more lists, sets or tuples, as in "({1, 2}, {3})", whatever stands around them.
std::optional<std::vector<BlockId>> parseSetsInBrackets(const BlockRules& rules, std::span<const std::string> labels);

/// A block a row, which may start with its name and a colon.
std::optional<std::vector<BlockId>> parseSetsInRows(const BlockRules& rules, std::span<const std::string> labels);

}  // namespace levelscope
