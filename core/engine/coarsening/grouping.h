#pragma once

#include <vector>

#include "engine/phase_context.h"
#include "events/event_details.h"
#include "graph/coarse_graph.h"

// What the coarsenings that contract a whole level at once have in common.

namespace levelscope {

/// The pairs or clusters of one level.
struct Grouping {
    /// For each node the next of its group, in a ring. A single node is its own.
    std::vector<NodeId> next;
    /// By how many nodes the graph shrinks.
    NodeId mergeCount = 0;
    /// How the trace announces it.
    SpanDetails span;
};

/// Which nodes of a level may merge: those that are pinned alike, and that neither partition keeps apart.
class MergeBarriers {
public:
    /// The partitions are of the input graph, and may be empty. They keep to the pins.
    MergeBarriers(const Level& level, std::span<const BlockId> start, std::span<const BlockId> rival,
                  const NodeBlocks& fixed);

    bool allow(NodeId u, NodeId v) const { return groups_.empty() || groups_[u] == groups_[v]; }

private:
    std::vector<std::uint64_t> groups_;
};

/// A random order in which nodes of few neighbours come first, since they would otherwise often find them all taken.
std::vector<NodeId> visitingOrder(const Graph& graph, std::uint64_t seed);

/// Each group goes by the name of its lowest node.
CoarseGraph contract(const Level& fine, const Grouping& grouping);

}  // namespace levelscope
