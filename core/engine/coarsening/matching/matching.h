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

/// Which nodes of a level may merge: those that are pinned alike, and that neither partition keeps apart.
class MergeGroups {
public:
    /// The partitions are of the input graph, and may be empty. They keep to the pins.
    MergeGroups(const Level& level, std::span<const BlockId> start, std::span<const BlockId> rival,
                const NodeBlocks& fixed);

    bool allow(NodeId u, NodeId v) const { return groups_.empty() || groups_[u] == groups_[v]; }

private:
    std::vector<std::uint64_t> groups_;
};

/// Heavy-edge matching. The nodes take turns in a random order, those of few neighbours first. Each that is still free
/// takes the free neighbour behind its heaviest edge, and of several the lightest, unless the two would exceed the
/// maximum node weight. It stops when the graph would be small enough.
Matching matchHeavyEdges(const Graph& graph, const MergeGroups& groups, const PhaseContext& context);

/// The same, but a node takes its edge of the highest rating ω²/(c(u)·c(v)), which the run's noise raises at random.
Matching matchByRating(const Graph& graph, const MergeGroups& groups, const RunParameters& parameters,
                       std::uint64_t seed);

/// Each pair goes by the name of its lower node.
CoarseGraph contractMatching(const Level& fine, const Matching& matching);

}  // namespace levelscope
