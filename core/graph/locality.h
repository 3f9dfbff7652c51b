#pragma once

#include <vector>

#include "graph/coarse_graph.h"

namespace levelscope {

/// Whether the graph has regions that hold most of their nodes' edges, as a mesh has and a network has not, while its
/// numbering scatters neighbours. It looks at samples only.
bool gainsByRenumbering(const Graph& graph);

/// The nodes in an order in which neighbours are mostly close: region after region, each grown breadth first. Stored
/// traces rely on it.
std::vector<NodeId> localityOrder(const Graph& graph);

/// For each node its place in the order.
std::vector<NodeId> placesIn(std::span<const NodeId> order);

/// The same graph with its nodes in this order, which become its names.
CoarseGraph renumbered(const Graph& graph, std::vector<NodeId> order);

}  // namespace levelscope
