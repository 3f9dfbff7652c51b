#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/input_graph.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads one block number a line, or Scotch's .map (a count, then "label block" in any order). Throws FileError.
std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input);

/// The same, where -1 marks a node that is free. That becomes kNoBlock.
std::vector<BlockId> parseFixedNodes(const TextFile& file, const InputGraph& input);

/// kNoBlock is written as -1.
std::string formatPartition(std::span<const BlockId> blocks);

}  // namespace levelscope
