#pragma once

#include <vector>

#include "graph/graph.h"

namespace levelscope {

struct Components {
    NodeId count = 0;
    /// Components are numbered in the order of their first nodes.
    std::vector<NodeId> ofNode;
};

Components findComponents(const Graph& graph);

}  // namespace levelscope
