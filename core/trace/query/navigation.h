#pragma once

#include <optional>

#include "trace/trace.h"

namespace levelscope {

/// What one step of the transport goes to.
enum class Stride {
    Event,
    /// The end of a local search.
    Search,
    /// A contraction or a `coarsen`, or the undoing of one with its refinement done.
    Level,
    /// Half or twice the node count, or the turn of a phase where that comes first.
    Halving,
    /// The last event of a phase.
    Phase,
    /// The beginning or the end of a span.
    Span,
    /// The start of a local search.
    SearchStart,
    /// The move at which a search reaches a cut lower than it started from, and its lowest.
    Improvement,
    /// The corridor of a flow step that lowers the cut.
    WinningFlow,
};

enum class Direction { Backward = -1, Forward = 1 };

/// Finds positions in a trace.
class Navigator {
public:
    Navigator(const Trace& trace, bool skipLosingTrials)
        : trace_(trace), reader_(trace.events), skipsLosers_(skipLosingTrials) {}

    /// Nothing where there is no such place in that direction.
    std::optional<EventIndex> step(EventIndex from, Stride stride, Direction direction);

    /// The position itself, or if that is in a losing trial and those are skipped, the first one beyond it.
    EventIndex settle(EventIndex position, Direction direction) const;

    /// The position nearest to `from` that is on this level; in the same kind of phase if there is one.
    std::optional<EventIndex> findLevel(EventIndex from, NodeId level);

    /// The first event of a phase after which the node count is `nodeCount` or has passed it; one past its last event
    /// if there is none.
    EventIndex firstReaching(std::size_t phase, std::int64_t nodeCount);

    NodeId nodeCountAt(EventIndex position);

private:
    std::optional<EventIndex> plainStep(EventIndex from, Stride stride, Direction direction);
    std::optional<EventIndex> stepSearch(EventIndex from, Stride stride, Direction direction) const;
    std::optional<EventIndex> stepLevel(EventIndex from, Direction direction);
    std::optional<EventIndex> stepPhase(EventIndex from, Direction direction) const;
    std::optional<EventIndex> stepSpan(EventIndex from, Stride stride, Direction direction) const;
    std::optional<EventIndex> findLevelIn(std::size_t phase, NodeId level);
    std::optional<EventIndex> stepHalving(EventIndex from, Direction direction);

    const Trace& trace_;
    EventReader reader_;
    bool skipsLosers_;
};

}  // namespace levelscope
