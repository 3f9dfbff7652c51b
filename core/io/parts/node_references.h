#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/types.h"
#include "io/text/text_file.h"

namespace levelscope {

/// How a line of a coordinate or partition file names its node.
struct NodeReference {
    std::string_view name;
    std::size_t line = 0;
};

/// The node that each reference means, given one reference for each node. They are the graph's labels or else its
/// numbers, from 0 or from 1. Throws FileError.
std::vector<NodeId> resolveReferences(const TextFile& file, std::span<const NodeReference> references,
                                      std::span<const std::string> labels);

/// Whether the labels are the numbers 1 to n in some order, so that a file which gives those is read by the labels.
bool areShuffledNumbers(std::span<const std::string> labels);

}  // namespace levelscope
