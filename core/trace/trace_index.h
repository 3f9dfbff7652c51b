#pragma once

#include <bitset>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "events/event_details.h"
#include "graph/block_limits.h"
#include "trace/checkpoints.h"
#include "trace/run_curves.h"
#include "trace/run_state.h"

namespace levelscope {

/// A place in TraceIndex::trials, where 0 is the whole run.
using TrialId = std::uint32_t;

inline constexpr EventIndex kNoEvent = -2;

struct SearchRecord {
    /// Its search_begin, or its first move in a trace that has none.
    EventIndex begin = 0;
    /// Its last event so far.
    EventIndex end = 0;
    /// The move that reached its lowest cut, or kNoEvent.
    EventIndex bestMove = kNoEvent;
    EdgeWeight startCut = 0;
    /// By how much the cut is lower at its end.
    Gain gain = 0;
    NodeId nodeCount = 0;
    TrialId trial = 0;
    /// A `moves` event counts as one.
    std::uint32_t moves = 0;
    std::uint32_t kept = 0;
    /// Moves of gain 0 that were rolled back.
    std::uint32_t plateauMoves = 0;
    Reason reason = Reason::Unstated;
    /// One more than its place in TraceIndex::ownReasons; 0 for none.
    std::uint32_t ownReason : 24 = 0;
};

/// A `coarsen` or a `project`.
struct LevelStep {
    EventIndex event = 0;
    bool isProjection = false;
    /// After it.
    NodeId level = 0;
    NodeId nodeCount = 0;
    std::shared_ptr<const std::vector<Merge>> merges;
};

/// A `moves` event that changes the cut.
struct SimultaneousMoves {
    EventIndex event = 0;
    NodeId nodeCount = 0;
    Gain gain = 0;
};

/// A place in TraceIndex::spans.
using SpanId = std::uint32_t;

inline constexpr SpanId kNoSpan = UINT32_MAX;

struct SpanRecord {
    EventIndex begin = 0;
    /// kNoEvent while it is open.
    EventIndex end = kNoEvent;
    SpanId parent = kNoSpan;
    /// 0 for an outermost span.
    std::uint32_t depth = 0;
    std::string name;
    /// Its own, or those of a span around it; null where the header's hold.
    std::shared_ptr<const BlockLimits> limits;
    EdgeWeight cutBefore = kNoCut;
    EdgeWeight cutAfter = kNoCut;
    SpanDetails details;

    /// Null for a span of another kind.
    template <typename Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&details);
    }
    template <typename Kind>
    bool is() const {
        return as<Kind>() != nullptr;
    }
};

struct TrialRecord {
    enum class Outcome : std::uint8_t { Undecided, Won, Lost };

    EventIndex begin = kBeforeStart;
    /// These are kNoEvent until they have happened.
    EventIndex end = kNoEvent;
    EventIndex coarseningEnd = kNoEvent;
    EventIndex attempts = kNoEvent;
    EventIndex initial = kNoEvent;

    TrialId parent = 0;
    std::vector<TrialId> children;
    std::uint32_t number = 0;
    std::uint32_t depth = 0;
    std::uint32_t seed = 0;
    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
    NodeWeight heaviestBlock = 0;
    /// At its end, by the limits in force there.
    NodeWeight overload = 0;
    Outcome outcome = Outcome::Undecided;
    /// At its end.
    std::shared_ptr<const StoredPartition> partition;
};

/// A stretch of one trial in which the node count only falls, stays or only rises. It lasts until the next begins.
struct Phase {
    enum class Kind : std::uint8_t { Coarsening, InitialPartition, Refinement };

    EventIndex begin = 0;
    Kind kind = Kind::Coarsening;
    TrialId trial = 0;
    /// Before its first event.
    NodeId nodeCount = 0;
};

struct EventRange {
    EventIndex first = 0;
    EventIndex last = 0;
};

struct RunTotals {
    /// With each member that merges into a cluster.
    std::uint64_t contractions = 0;
    std::uint64_t moves = 0;
    std::uint64_t rollbacks = 0;
    std::uint64_t reassignments = 0;
    /// The nodes that changed their block in a `moves` event.
    std::uint64_t transfers = 0;
};

/// The structure of a trace, so that nothing has to read all of its events to find its way. All lists are in the order
/// of the events.
struct TraceIndex {
    std::vector<TrialRecord> trials;
    std::vector<Phase> phases;
    std::vector<SearchRecord> searches;
    std::vector<SimultaneousMoves> simultaneousMoves;
    std::vector<LevelStep> levelSteps;
    std::vector<SpanRecord> spans;
    /// By their places in SpanDetails.
    std::bitset<std::variant_size_v<SpanDetails>> spanKinds;
    /// The different reasons that the writer has given in its own words.
    std::vector<std::string> ownReasons;
    /// Long runs of moves with their rollbacks, which leave the state as it was.
    std::vector<EventRange> detours;
    /// What the events that replace a partition need: the one before, to be undone, and for trial_choose the one after.
    std::map<EventIndex, std::shared_ptr<const StoredPartition>> partitionBefore;
    std::map<EventIndex, std::shared_ptr<const StoredPartition>> partitionAfter;
    RunCurves curves;
    Checkpoints checkpoints;
    RunTotals totals;
    /// After the last event.
    TimelineSample last;
    NodeId deepestLevel = 0;
    bool hasEnd = false;

    template <typename Kind>
    bool hasSpan() const {
        return spanKinds[SpanDetails(Kind()).index()];
    }
    bool hasPhase(Phase::Kind kind) const;
    /// The latest search that began at or before the event, or null.
    const SearchRecord* searchUpTo(EventIndex event) const;
    /// The search that the event belongs to, or null.
    const SearchRecord* searchAt(EventIndex event) const;
    /// The place in `phases`; 0 before the first event. There must be one.
    std::size_t phaseAt(EventIndex event) const;
    TrialId trialAt(EventIndex event) const;
    /// The outermost trial around this one, itself included, that lost; 0 if none did.
    TrialId losingAncestor(TrialId trial) const;
    /// In the trace's words; empty where it gives none.
    std::string_view reasonOf(const SearchRecord& search) const;
    std::span<const LevelStep> levelStepsIn(EventRange range) const;
    /// The level at a position, at which there are so many nodes. A contraction and a `coarsen` each add one.
    NodeId levelAt(EventIndex position, NodeId nodeCount) const;
    /// The innermost span around the event. Its own two events belong to a span.
    SpanId spanAt(EventIndex event) const;
    std::size_t byteCount() const;
};

}  // namespace levelscope
