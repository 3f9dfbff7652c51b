#pragma once

#include <vector>

#include "graph/coarse_graph.h"

namespace levelscope {

/// So many nodes fit into a processor's cache, with their edges.
inline constexpr NodeId kNodesPerRegion = 4096;

/// The nodes in an order in which neighbours are mostly close: region after region, each grown breadth first. It is
/// empty where the graph's own numbering is such an order. Stored traces rely on it.
std::vector<NodeId> localityOrder(const Graph& graph);

/// The same graph with its nodes in this order, which become its names.
CoarseGraph renumbered(const Graph& graph, std::vector<NodeId> order);

}  // namespace levelscope
