#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/input_graph.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads one block number a line, a table of nodes and their blocks, a list in brackets, or the nodes of each block.
/// Throws FileError.
std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input);

/// The same, where -1 marks a node that is free. That becomes kNoBlock.
std::vector<BlockId> parseFixedNodes(const TextFile& file, const InputGraph& input);

struct PartitionFile {
    /// From 0.
    std::vector<BlockId> blocks;
    /// Not empty where block 0 has no node, and the user has not said how the file counts.
    std::string warning;
};

/// `firstBlock`, 0 or 1, is what the file calls its first block. Throws FileError.
PartitionFile readPartition(const std::filesystem::path& path, const InputGraph& input,
                            std::optional<BlockId> firstBlock);

/// kNoBlock is written as -1.
std::string formatPartition(std::span<const BlockId> blocks);

}  // namespace levelscope
