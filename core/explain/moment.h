#pragma once

#include <optional>
#include <unordered_map>

#include "explain/method_traits.h"
#include "trace/query/bonds.h"
#include "trace/query/fiedler_vector.h"
#include "trace/query/search_walk.h"
#include "trace/replay/replay.h"

namespace levelscope {

/// The sums behind an event's rating or gain.
struct EventArithmetic {
    /// For a contraction or an uncontraction: the two nodes while they are apart, and the edge between them.
    NodeWeight weightOfU = 0;
    NodeWeight weightOfV = 0;
    EdgeWeight between = 0;
    /// For a change of block: the node's edges into the block that it enters, and into the one that it leaves.
    EdgeWeight external = 0;
    EdgeWeight internal = 0;
};

/// A trace and a position in it, with all that views ask of that: everything on screen is a function of this.
class Moment {
public:
    explicit Moment(std::shared_ptr<const Trace> trace, EventIndex position = kBeforeStart);
    Moment(const Moment&) = delete;
    Moment& operator=(const Moment&) = delete;

    void seek(EventIndex position);

    const Trace& trace() const { return replay_.trace(); }
    const Replay& replay() const { return replay_; }
    const RunState& state() const { return replay_.state(); }
    EventIndex position() const { return replay_.position(); }
    const WeightUnits& units() const { return trace().graph().units(); }
    /// Tells this trace from all others that exist.
    const std::shared_ptr<const Trace>& sharedTrace() const { return trace_; }

    /// The number, and with it the colour, under which a block is shown. Side B of a comparison takes those of A.
    BlockId shownBlock(BlockId block) const { return block < blockNumbers_.size() ? blockNumbers_[block] : block; }
    /// The same order on both sides of a comparison.
    std::vector<BlockId> blocksInShownOrder() const;
    /// Empty where each block has its own number.
    const std::vector<BlockId>& blockNumbers() const { return blockNumbers_; }
    void setBlockNumbers(std::vector<BlockId> numbers) { blockNumbers_ = std::move(numbers); }

    /// Of the type Other before the first event.
    const Event& event() const { return event_; }
    const EventArithmetic& arithmetic() const;

    /// The node at which the event happens, or kNoNode.
    NodeId focusNode() const;

    /// The current search or else the one before, or null.
    const SearchWalk* lastSearch() const;
    /// Null between searches.
    const SearchWalk* currentSearch() const;
    /// The same if it is a pass over a whole level, and otherwise null.
    const SearchWalk* currentPass() const;
    /// For a move, or for several at once, its step of the current search.
    const WalkStep* currentStep() const;

    /// Those that hold at this position, apart from any that a search has of its own. Within unconstrained rounds,
    /// those to which the rounds must return.
    BlockLimits limits() const;
    NodeId level() const { return trace().index.levelAt(position(), state().nodeCount()); }

    /// Those that the event makes or undoes.
    std::span<const Merge> merges() const;
    /// The merges of a matching or a clustering that is known at this event and contracted with the next; otherwise
    /// none.
    std::span<const Merge> grouping() const;
    /// The same for a matching alone.
    std::span<const Merge> matching() const { return isIn<MatchingSpan>() ? grouping() : std::span<const Merge>(); }
    /// One for each merge of the grouping.
    std::span<const Bond> bonds() const;
    /// The latest that is known, or null.
    const FiedlerVector* fiedlerVector() const;
    /// The innermost span around the event, or null.
    const SpanRecord* span() const;
    template <typename Kind>
    bool isIn() const {
        return span() != nullptr && span()->is<Kind>();
    }
    /// The block that an existing node has left with this event, or kNoBlock.
    BlockId formerBlock(NodeId node) const;

    const TrialRecord& trial() const { return trace().index.trials[trace().index.trialAt(position())]; }

private:
    std::shared_ptr<const Trace> trace_;
    Replay replay_;
    EventReader reader_;
    Event event_;
    std::vector<BlockId> blockNumbers_;
    mutable std::optional<EventArithmetic> arithmetic_;
    mutable std::vector<Bond> bonds_;
    mutable std::optional<SearchWalk> walk_;
    mutable SpanId fiedlerSpan_ = kNoSpan;
    mutable std::optional<FiedlerVector> fiedler_;
    /// For `moves`, by node.
    mutable std::unordered_map<NodeId, BlockId> formerBlocks_;
};

}  // namespace levelscope
