#pragma once

#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// The graph of one level, standing by itself with nodes 0, 1, 2, …
struct CoarseGraph {
    Graph graph;
    /// What each node is called in the input graph. They ascend, unless the graph was renumbered.
    std::vector<NodeId> names;
    /// For each node of the graph that it was made from, its node here. Empty where its maker has no use for that.
    std::vector<NodeId> coarseNodeOf;
};

/// One level of a hierarchy: the input graph or a coarse one, with the names that events give its nodes. It owns
/// neither.
struct Level {
    const Graph& graph;
    /// Empty for the input graph.
    std::span<const NodeId> names;

    NodeId name(NodeId node) const { return names.empty() ? node : names[node]; }
};

}  // namespace levelscope
