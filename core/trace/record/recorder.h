#pragma once

#include <functional>
#include <memory>
#include <stdexcept>

#include "events/observer.h"
#include "trace/record/search_indexer.h"
#include "trace/trace.h"

namespace levelscope {

/// A recording has outgrown its memory budget. What it holds so far is whole.
class BudgetExceeded : public std::runtime_error {
public:
    explicit BudgetExceeded(std::size_t budget);
};

inline constexpr std::size_t kDefaultMemoryBudget = std::size_t{1} << 30;

/// Grows a trace and its index chunk by chunk. It refuses events that cannot be replayed, so that those who read a
/// trace need not check anything.
class Recorder {
public:
    Recorder(std::shared_ptr<const InputGraph> input, const TraceHeader& header,
             std::size_t memoryBudget = kDefaultMemoryBudget);

    /// The same in two steps. The first takes no time, and the second leaves the trace as it is, so it may run on
    /// another thread.
    static std::shared_ptr<Trace> emptyTrace(std::shared_ptr<const InputGraph> input, const TraceHeader& header);
    Recorder(std::shared_ptr<Trace> empty, std::size_t memoryBudget);

    /// Starts with the events of another trace up to and with `position`, so that others can follow them.
    static Recorder branchFrom(const Trace& trace, EventIndex position, const TaskControl& control = {});

    /// Throws BudgetExceeded, or DamagedData, after which the trace is of no use.
    void append(EventChunk chunk);

    /// From now on, events that can be replayed go to `take` and are not kept, so no budget applies. The trace then
    /// tells only how the run ended.
    void passEventsTo(std::function<void(std::span<const Event>)> take) { take_ = std::move(take); }
    EventIndex eventCount() const { return now_; }

    /// It may be read between calls of append(), on the same thread.
    const std::shared_ptr<Trace>& trace() const { return trace_; }

    /// A writer whose events come here, after those that there are. It must be flushed, and not outlive this.
    EventWriter writer();

private:
    void passOn(const EventChunk& chunk);
    void add(const Event& event);
    void addMove(const BlockChange& change, EdgeWeight cutAfter);
    void addMerge(Merge pair);
    void addCoarsening(const Coarsen& level);
    void addProjection(const Project& projection);
    void addMoves(const Moves& moves, EdgeWeight cutAfter);
    SpanDetails detailsOf(const Event& event) const;
    void beginSpan(const SpanBegin& begin, SpanDetails details);
    void noteUnfinishedPartition(const Initial& initial);
    void endSpan();
    void requirePlaceFor(const Event& event) const;
    void addInitial(const Initial& initial);
    void beginTrial(const TrialBegin& begin);
    void endTrial();
    void chooseTrial(const TrialChoose& choice);
    void trackPhase(const Event& event);
    [[noreturn]] void fail(const char* cause) const;
    void require(bool condition, const char* cause) const {
        if (!condition) fail(cause);
    }
    bool isNode(NodeId node) const;
    std::shared_ptr<const StoredPartition> storePartition();
    void keepPartitionForUndoing();
    bool isAtClusterLevel() const {
        return !openLevels_.empty() && index_.levelSteps[openLevels_.back()].level == level_;
    }

    std::shared_ptr<Trace> trace_;
    TraceIndex& index_;
    std::size_t memoryBudget_;
    /// Of what the index points to.
    std::size_t indirectBytes_ = 0;
    std::function<void(std::span<const Event>)> take_;
    RunState state_;
    UnpackedChunk unpacked_;
    EventIndex now_ = 0;
    NodeId level_ = 0;
    /// The nodes in the lists of all events so far.
    std::int64_t listedNodes_ = 0;
    /// The places in the index of the `coarsen` events that stand.
    std::vector<std::size_t> openLevels_;
    SpanId openSpan_ = kNoSpan;
    /// The open span of an initial partitioning, within which the partition is unfinished.
    SpanId initialSpan_ = kNoSpan;

    struct OpenTrial {
        TrialId id;
        /// Its nodes at its start, a superset of those at any time in it.
        std::vector<NodeId> nodes;
        /// Where its trials that wait for a trial_choose start among its children.
        std::size_t firstUndecided = 0;
        /// At its start.
        NodeId level = 0;
    };
    std::vector<OpenTrial> openTrials_;
    CurveIndexer curves_{index_.curves};
    SearchIndexer searches_{index_};
};

}  // namespace levelscope
