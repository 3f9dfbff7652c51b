#pragma once

#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// A move, or several at once, of which it names the first.
struct WalkStep {
    EventIndex event = 0;
    NodeId node = 0;
    BlockId from = 0;
    BlockId to = 0;
    Gain gain = 0;
    EdgeWeight cut = 0;
    WalkStatistic statistic;
    /// The rollback that undoes it, or kNoEvent.
    EventIndex undoneAt = kNoEvent;
    /// The other nodes that move with it.
    std::uint32_t companionCount = 0;
    /// After it, the search has a block over its limit, so its cut does not count.
    bool overloads = false;
    /// Rule or MaxWalk where the walk's rule stops after it, and otherwise Unstated.
    Reason stop = Reason::Unstated;

    /// Gives the step to a rule that has had those before it, and takes the statistic and the verdict.
    void submitTo(StoppingRule& rule);
};

/// A node that a search marked without moving it, since that would have split its block.
struct HeldNode {
    NodeId node = 0;
    /// It was passed over between this event and the next.
    EventIndex after = 0;
    /// The `move` or the `search_end` that names it.
    EventIndex statedAt = 0;
};

/// One local search, move by move.
struct SearchWalk {
    SearchRecord record;
    std::vector<NodeId> startNodes;
    /// Those that hold in it.
    BlockLimits limits;
    std::vector<WalkStep> steps;
    /// Of all steps, in their order.
    std::vector<NodeId> companions;
    std::vector<HeldNode> held;
    StoppingParameters rule;
    bool knowsRule = false;
    bool mayOverload = false;
    /// For a pass over a whole level, its number there from 1, and otherwise 0.
    std::uint32_t pass = 0;
    /// After so many moves without an improvement the pass stops; 0 where it does not.
    std::uint32_t patience = 0;

    /// Whether the node is passed over before the event after this one.
    bool holds(NodeId node, EventIndex position) const;
    /// How many moves have been made up to and with this event.
    std::size_t movesUpTo(EventIndex position) const;
    /// The length of the shortest prefix of the first `moves` moves that reaches their lowest cut without overload.
    std::size_t bestPrefix(std::size_t moves) const;
    /// Of the first `moves` moves, so many reach the lowest cut that is below the best and does not count; 0 for none.
    std::size_t deepestOverload(std::size_t moves) const;
    EdgeWeight cutAfter(std::size_t moves) const { return moves == 0 ? record.startCut : steps[moves - 1].cut; }
};

SearchWalk readSearch(const Trace& trace, const SearchRecord& search);
/// The same with a reader of that trace, which unpacks a chunk only once for all of its searches.
SearchWalk readSearch(const Trace& trace, const SearchRecord& search, EventReader& reader);

}  // namespace levelscope
