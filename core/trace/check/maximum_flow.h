#pragma once

#include <span>

#include "graph/types.h"

namespace levelscope {

/// The value of a maximum flow from node 0 to node 1 through undirected edges, by Boost.Graph.
EdgeWeight maximumFlow(NodeId nodeCount, std::span<const Edge> edges);

}  // namespace levelscope
