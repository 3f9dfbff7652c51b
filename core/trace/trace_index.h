#pragma once

#include <map>
#include <memory>
#include <vector>

#include "events/event.h"
#include "trace/checkpoints.h"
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
    std::uint32_t moves = 0;
    std::uint32_t kept = 0;
    /// Moves of gain 0 that were rolled back.
    std::uint32_t plateauMoves = 0;
    Reason reason = Reason::Unstated;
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

struct TimelineSample {
    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
};

struct RunTotals {
    std::uint64_t contractions = 0;
    std::uint64_t moves = 0;
    std::uint64_t rollbacks = 0;
    std::uint64_t reassignments = 0;
};

/// The structure of a trace, so that nothing has to read all of its events to find its way. All lists are in the order
/// of the events.
struct TraceIndex {
    std::vector<TrialRecord> trials;
    std::vector<Phase> phases;
    std::vector<SearchRecord> searches;
    /// Long runs of moves with their rollbacks, which leave the state as it was.
    std::vector<EventRange> detours;
    /// What the events that replace a partition need: the one before, to be undone, and for trial_choose the one after.
    std::map<EventIndex, std::shared_ptr<const StoredPartition>> partitionBefore;
    std::map<EventIndex, std::shared_ptr<const StoredPartition>> partitionAfter;
    /// The state after every sampleStride-th event. There are never many, however long the run.
    std::vector<TimelineSample> samples;
    EventIndex sampleStride = 1;
    Checkpoints checkpoints;
    RunTotals totals;
    /// After the last event.
    TimelineSample last;
    bool hasEnd = false;

    /// The latest search that began at or before the event, or null.
    const SearchRecord* searchUpTo(EventIndex event) const;
    /// The search that the event belongs to, or null.
    const SearchRecord* searchAt(EventIndex event) const;
    /// The place in `phases`; 0 before the first event. There must be one.
    std::size_t phaseAt(EventIndex event) const;
    TrialId trialAt(EventIndex event) const;
    /// The outermost trial around this one, itself included, that lost; 0 if none did.
    TrialId losingAncestor(TrialId trial) const;
    std::size_t byteCount() const;
};

}  // namespace levelscope
