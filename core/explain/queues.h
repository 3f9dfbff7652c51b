#pragma once

#include <optional>
#include <vector>

#include "explain/moment.h"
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
    NodeWeight weight = 0;
    /// The weight of its edges into the target block, and within its own.
    EdgeWeight external = 0;
    EdgeWeight internal = 0;
    std::uint64_t rank = 0;

    Gain gain() const { return external - internal; }
    bool beats(const QueuedMove& other) const { return std::pair(gain(), rank) > std::pair(other.gain(), other.rank); }
};

struct BlockQueue {
    BlockId block = 0;
    NodeWeight blockWeight = 0;
    NodeWeight maxBlockWeight = 0;
    /// Best first, and never empty.
    std::vector<QueuedMove> moves;

    bool fits(const QueuedMove& move) const { return blockWeight + move.weight <= maxBlockWeight; }
    bool isEligible() const { return fits(moves.front()); }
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
    /// The best first node of an eligible queue: the next move, unless the stopping rule has fired.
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
