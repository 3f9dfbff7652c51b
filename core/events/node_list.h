#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "base/text.h"
#include "graph/types.h"

// An event's data holds numbers and strings only, so a list of nodes is a string there: from 1, with spaces between.

namespace levelscope {

inline std::string formatNodeList(std::span<const NodeId> nodes) {
    std::string text;
    for (const NodeId node : nodes) append(text, text.empty() ? "" : " ", node + 1);
    return text;
}

/// What is no node of a graph of that size is left out.
inline std::vector<NodeId> parseNodeList(std::string_view text, NodeId nodeCount) {
    std::vector<NodeId> nodes;
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' '));
        if (const auto number = parseNumber<NodeId>(word); number && *number >= 1 && *number <= nodeCount)
            nodes.push_back(*number - 1);
        text.remove_prefix(std::min(word.size() + 1, text.size()));
    }
    return nodes;
}

}  // namespace levelscope
