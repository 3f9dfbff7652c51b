#pragma once

#include <vector>

#include "graph/decimal_weights.h"
#include "graph/graph.h"
#include "io/parts/read_options.h"

namespace levelscope {

/// Neighbour lists as a file gives them: in any order, and perhaps with loops, repeats and one-way edges.
struct AdjacencyLists {
    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    /// Either kind of weights is empty where the file has none.
    std::vector<EdgeWeight> arcWeights;
    std::vector<NodeWeight> nodeWeights;
    WeightUnits units;
    /// The line of the file that each node stands on; needed only to refuse one-way edges.
    std::vector<std::size_t> lines;
};

/// In which of its directions a format lists an edge.
enum class Directions { Both, OneOrBoth };

/// Checks and repairs the lists, with a warning for each repair. Throws FileError.
Graph buildGraph(AdjacencyLists lists, Directions directions, const ReadOptions& options, Warnings& warnings);

}  // namespace levelscope
