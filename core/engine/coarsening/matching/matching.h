#pragma once

#include <vector>

#include "engine/phase_context.h"
#include "graph/coarse_graph.h"

namespace levelscope {

struct Matching {
    /// For each node its partner, or the node itself.
    std::vector<NodeId> partners;
    NodeId pairCount = 0;
};

/// Heavy-edge matching. The nodes take turns in a random order, those of few neighbours first. Each that is still free
/// takes the free neighbour behind its heaviest edge, and of several the lightest, unless the two would exceed the
/// maximum node weight. It stops when the graph would be small enough.
Matching matchHeavyEdges(const Graph& graph, const PhaseContext& context);

/// A level that was made by contracting a matching.
struct MatchedLevel : CoarseGraph {
    /// For each node of the finer level, its node here.
    std::vector<NodeId> coarseNodeOf;
};

/// Each pair goes by the name of its lower node.
MatchedLevel contractMatching(const NamedGraph& fine, const Matching& matching);

}  // namespace levelscope
