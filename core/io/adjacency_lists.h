#pragma once

#include <string>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// Neighbour lists as a file gives them: in any order, and perhaps with loops, repeats and one-way edges.
struct AdjacencyLists {
    std::vector<ArcId> firstArc{0};
    std::vector<NodeId> targets;
    /// Either kind of weights is empty where the file has none.
    std::vector<EdgeWeight> arcWeights;
    std::vector<NodeWeight> nodeWeights;
    /// The line of the file that each node stands on.
    std::vector<std::size_t> lines;
};

/// Checks and repairs the lists, with a warning for each repair. Throws FileError.
Graph buildGraph(AdjacencyLists lists, const std::string& fileName, bool symmetrize,
                 std::vector<std::string>& warnings);

}  // namespace levelscope
