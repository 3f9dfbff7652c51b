#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "explain/moment.h"
#include "explain/search_overload.h"
#include "trace/replay/level_graph.h"

// The engine's priority queues, rebuilt from the state at a position. For a run of this engine the order is exact, ties
// included; for another program's, equal keys stand in some order.

namespace levelscope {

struct QueuedEdge {
    Edge edge;
    NodeWeight weightOfU = 0;
    NodeWeight weightOfV = 0;
    /// In the units of the graph's file.
    double rating = 0;
};

struct EdgeRanking {
    /// Best first.
    std::vector<QueuedEdge> best;
    std::size_t eligible = 0;
    /// Edges at a node over the weight cap.
    std::size_t barred = 0;
    /// Other edges that the start cuts, or whose ends are not pinned alike.
    std::size_t constrained = 0;
    /// Eligible edges with the best rating.
    std::size_t tied = 0;
};

EdgeRanking rankEdges(const Replay& replay, const CoarseGraph& level, std::size_t count);

struct QueuedMove {
    NodeId node = 0;
    BlockId from = 0;
    BlockId to = 0;
    /// The weight of its edges into the target block, and within its own.
    EdgeWeight external = 0;
    EdgeWeight internal = 0;
    std::uint64_t rank = 0;
    /// Where it does not fit into the target block.
    std::optional<Shortage> shortage;
    Obstacle obstacle = Obstacle::None;

    Gain gain() const { return external - internal; }
    bool isEligible() const { return obstacle == Obstacle::None; }
    bool beats(const QueuedMove& other) const { return std::pair(gain(), rank) > std::pair(other.gain(), other.rank); }
};

/// The moves into one block. A search that may overload keeps the same moves by the block that they leave.
struct BlockQueue {
    BlockId block = 0;
    /// Best first, and never empty.
    std::vector<QueuedMove> moves;

    bool isEligible() const { return std::ranges::any_of(moves, &QueuedMove::isEligible); }
};

/// The move of an active node that a constraint keeps out of the queues.
struct BarredMove {
    enum class Cause { Pinned, WouldSplit };

    QueuedMove move;
    Cause cause = Cause::Pinned;
};

struct SearchQueues {
    std::vector<BlockQueue> queues;
    /// Best first.
    std::vector<BarredMove> barred;

    /// Both ascending.
    std::vector<NodeId> active;
    std::vector<NodeId> marked;
    /// Those that the search has overloaded, ascending.
    std::vector<BlockId> overloaded;
    /// The best eligible move: the next one, unless the search stops.
    std::optional<QueuedMove> best;
};

/// There must be a partition. Outside a search, and in one that names no start nodes, all unmarked nodes count as
/// active.
SearchQueues rebuildQueues(const Moment& moment);

/// Those with which a pass over the level would begin here.
SearchQueues queuesOfNewPass(const Moment& moment);

/// Those of a search before its first move. It takes time for the start nodes alone, and not for the whole level.
SearchQueues queuesAtStart(const Replay& replay, const SearchWalk& walk);

}  // namespace levelscope
