#pragma once

#include "graph/graph.h"

// Files list the weights of all nodes in one sequence: node by node, with the same number for each.

namespace levelscope {

/// Where they are several for each node, this moves them into a table, and leaves none.
inline WeightTable takeSeveralWeights(std::vector<NodeWeight>& weights, std::size_t nodeCount) {
    const std::size_t width = weights.size() / nodeCount;
    return width > 1 ? WeightTable(std::exchange(weights, {}), width) : WeightTable();
}

/// Graph::fromEdges() for any number of weights for each node.
inline Graph graphOfWeightRows(NodeId nodeCount, std::span<const Edge> edges, std::vector<NodeWeight> weights,
                               WeightUnits units = {}) {
    WeightTable several = takeSeveralWeights(weights, nodeCount);
    return Graph::fromEdges(nodeCount, edges, std::move(weights), units).withSeveralWeights(std::move(several));
}

}  // namespace levelscope
