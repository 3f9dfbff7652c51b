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

/// Puts the values, one for each reference, in the order of their nodes.
template <typename Value>
std::vector<Value> inOrderOfNodes(const TextFile& file, std::span<const NodeReference> references,
                                  std::span<const std::string> labels, const std::vector<Value>& listed) {
    std::vector<Value> values(listed.size());
    auto value = listed.begin();
    for (const NodeId node : resolveReferences(file, references, labels)) values[node] = *value++;
    return values;
}

}  // namespace levelscope
