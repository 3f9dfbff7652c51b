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
    /// The one that the user named for its file, if any. Files that refer to its nodes are read in it too.
    std::string encoding;
};

}  // namespace levelscope
