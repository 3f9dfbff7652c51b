#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/input_graph.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads one block number a line, or Scotch's .map (a count, then "label block" in any order). Throws FileError.
std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input);

std::string formatPartition(std::span<const BlockId> blocks);

}  // namespace levelscope
