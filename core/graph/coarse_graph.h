#pragma once

#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// The graph of one level, standing by itself with nodes 0, 1, 2, …
struct CoarseGraph {
    Graph graph;
    /// What each node is called in the input graph, ascending.
    std::vector<NodeId> names;
};

}  // namespace levelscope
