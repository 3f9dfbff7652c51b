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
};

}  // namespace levelscope
