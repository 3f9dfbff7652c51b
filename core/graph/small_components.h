#pragma once

#include "graph/block_limits.h"
#include "graph/constraints.h"
#include "graph/graph.h"

namespace levelscope {

/// The components of a graph that are sure to fit into the blocks whole, however the rest has been partitioned.
struct SmallComponents {
    /// For each node, the number of its component among the small ones, if it is in one. The heaviest is 0.
    NodeBlocks ofNode;
    NodeId count = 0;
    NodeWeight weight = 0;
    /// Of all components but the heaviest, small or not.
    NodeWeight weightBesideHeaviest = 0;
};

/// The heaviest component is never among them.
SmallComponents findSmallComponents(const Graph& graph, const BlockLimits& limits, BlockId k);

}  // namespace levelscope
