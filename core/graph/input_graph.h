#pragma once

#include <string>
#include <vector>

#include "graph/geometry.h"
#include "graph/graph.h"

namespace levelscope {

/// A graph with what its user calls it and its nodes.
struct InputGraph {
    Graph graph;
    std::string name;
    /// One for each node, or none.
    std::vector<std::string> labels;
    /// How much each node sends to every other block that it touches. Empty where all send 1.
    std::vector<NodeSize> nodeSizes;
    /// Of files that refer to its nodes, where the user has named one for its own file.
    std::string encoding;
};

}  // namespace levelscope
