#pragma once

#include "graph/graph.h"

// Two measures of the size of a graph's edge weights. Both are 1 for a graph without edges.

namespace levelscope {

/// In the units of the graph's file. Of an even number of edges, the mean of the middle two.
double medianEdgeWeight(const Graph& graph);

/// The greatest common divisor of the edge weights, of which every cut and every gain is a multiple.
EdgeWeight edgeWeightDivisor(const Graph& graph);

}  // namespace levelscope
