#include "trace/record/recorder.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/bytes.h"
#include "base/json.h"
#include "base/text.h"
#include "events/event_details.h"
#include "options/tie_breaking.h"

namespace levelscope {
namespace {

constexpr std::size_t kDeepestTrial = 64;
constexpr std::uint32_t kDeepestSpan = 64;
constexpr const char* kNoDataObject = "its data is no JSON object";

}  // namespace

BudgetExceeded::BudgetExceeded(std::size_t budget)
    : std::runtime_error(concat("the recording has reached its memory budget of ", budget >> 20, " MiB")) {}

std::shared_ptr<Trace> Recorder::emptyTrace(std::shared_ptr<const InputGraph> input, const TraceHeader& header) {
    auto trace = std::make_shared<Trace>(Trace{.input = std::move(input), .header = header});
    trace->index.last.nodeCount = trace->graph().nodeCount();
    trace->index.trials.push_back(
        {.seed = rootSeed(header.parameters.options.seed), .nodeCount = trace->graph().nodeCount()});
    return trace;
}

Recorder::Recorder(std::shared_ptr<const InputGraph> input, const TraceHeader& header, std::size_t memoryBudget)
    : Recorder(emptyTrace(std::move(input), header), memoryBudget) {}

Recorder::Recorder(std::shared_ptr<Trace> empty, std::size_t memoryBudget)
    : trace_(std::move(empty)),
      index_(trace_->index),
      memoryBudget_(memoryBudget),
      state_(trace_->graph(), trace_->parameters().k()) {
    openTrials_.push_back({0, std::vector<NodeId>(state_.nodeCount())});
    std::iota(openTrials_.front().nodes.begin(), openTrials_.front().nodes.end(), 0);
}

Recorder Recorder::branchFrom(const Trace& trace, EventIndex position, const TaskControl& control) {
    Recorder recorder(trace.input, trace.header, SIZE_MAX);
    if (position < 0) return recorder;
    const std::size_t lastChunk = trace.events.chunkOf(position);
    for (std::size_t chunk = 0; chunk < lastChunk; ++chunk) {
        control.report(static_cast<double>(chunk) / static_cast<double>(lastChunk));
        recorder.append(trace.events.chunk(chunk));
    }
    EventReader reader(trace.events);
    EventWriter events = recorder.writer();
    for (EventIndex index = trace.events.chunkStart(lastChunk); index <= position; ++index) {
        if (!reader[index].is<End>()) events.write(reader[index]);
    }
    events.flush();
    return recorder;
}

EventWriter Recorder::writer() {
    return {[this](EventChunk&& chunk) { append(std::move(chunk)); }, state_.nodeCount(), state_.cut()};
}

void Recorder::append(EventChunk chunk) {
    if (take_) return passOn(chunk);
    // The curves have an allowance of their own, so that they do not cut short a stored trace that filled the budget.
    const std::size_t curveBytes = curves_.byteCount() - std::min(curves_.byteCount(), memoryBudget_ / 2);
    if (trace_->events.byteCount() + index_.byteCount() + indirectBytes_ + curveBytes > memoryBudget_)
        throw BudgetExceeded(memoryBudget_);
    unpacked_.unpack(chunk);
    for (const Event& event : unpacked_.events()) {
        requirePlaceFor(event);
        curves_.begin(now_);
        searches_.note(now_, event, state_, openTrials_.back().id, curves_);
        add(event);
        curves_.end(now_, event, initialSpan_ == kNoSpan ? event.cut : kNoCut);
        ++now_;
    }
    curves_.noteChunk(trace_->events.chunkCount(), chunk, unpacked_.events());
    index_.last = {state_.nodeCount(), state_.cut()};
    index_.checkpoints.offer(state_, now_ - 1, now_ - 1 + listedNodes_);
    trace_->events.append(std::move(chunk));
}

void Recorder::passOn(const EventChunk& chunk) {
    unpacked_.unpack(chunk);
    for (const Event& event : unpacked_.events()) {
        requirePlaceFor(event);
        add(event);
        ++now_;
    }
    index_.last = {state_.nodeCount(), state_.cut()};
    take_(unpacked_.events());
}

void Recorder::add(const Event& event) {
    if (const auto* begin = event.as<TrialBegin>()) beginTrial(*begin);
    if (const auto* begin = event.as<SpanBegin>()) beginSpan(*begin, detailsOf(event));
    trackPhase(event);
    TrialRecord& trial = index_.trials[openTrials_.back().id];
    event.visit(
        [&](const Contract& contraction) {
            addMerge(contraction.pair);
            index_.deepestLevel = std::max(index_.deepestLevel, ++level_);
        },
        [&](const Uncontract& uncontraction) {
            require(level_ > openTrials_.back().level && !isAtClusterLevel() &&
                        state_.merges().back() == uncontraction.pair,
                    "it does not undo the latest contraction");
            state_.split();
            --level_;
            index_.checkpoints.noteSplit(state_.mergeCount());
        },
        [&](const Move& move) {
            addMove(move, event.cut);
            ++index_.totals.moves;
        },
        [&](const Rollback& rollback) {
            addMove(rollback, event.cut);
            ++index_.totals.rollbacks;
        },
        [&](const Reassign& reassignment) {
            addMove(reassignment, event.cut);
            ++index_.totals.reassignments;
        },
        [&](const SearchBegin& begin) {
            require(state_.hasPartition() && std::all_of(begin.startNodes.begin(), begin.startNodes.end(),
                                                         [&](NodeId node) { return isNode(node); }),
                    "it starts a search without a partition, or from nodes that do not exist");
        },
        [&](const CoarseningEnd&) { trial.coarseningEnd = now_; },
        [&](const Attempts& attempts) {
            require(attempts.chosen < attempts.results.size(), "it chooses no attempt");
            trial.attempts = now_;
        },
        [&](const Initial& initial) {
            addInitial(initial);
            noteUnfinishedPartition(initial);
            trial.initial = now_;
        },
        [&](const TrialEnd&) { endTrial(); }, [&](const TrialChoose& choice) { chooseTrial(choice); },
        [&](const End&) {
            require(openTrials_.size() == 1, "it ends the run within a trial");
            trial.end = now_;
            trial.cut = state_.cut();
            index_.hasEnd = true;
        },
        [&](const Coarsen& level) { addCoarsening(level); },
        [&](const Project& projection) { addProjection(projection); },
        [&](const Moves& moves) { addMoves(moves, event.cut); }, [&](const SpanEnd&) { endSpan(); },
        [](const OneOf<TrialBegin, SpanBegin, SearchEnd, Other> auto&) {});
    require(event.nodeCount == state_.nodeCount() && event.cut == state_.cut(),
            "it does not follow from the one before");
}

void Recorder::requirePlaceFor(const Event& event) const {
    require(!index_.hasEnd, "it comes after the end");
    // The data of a span is parsed when it begins.
    require(event.data.empty() || event.is<SpanBegin>() || isJsonObject(event.data), kNoDataObject);
}

void Recorder::addMerge(Merge pair) {
    require(isNode(pair.u) && isNode(pair.v) && pair.u != pair.v, "it merges nodes that do not exist");
    require(state_.block(pair.u) == state_.block(pair.v), "it merges nodes of two blocks");
    state_.merge(pair.u, pair.v);
    ++index_.totals.contractions;
}

void Recorder::addCoarsening(const Coarsen& level) {
    for (const Merge pair : level.merges) addMerge(pair);
    for (const Merge pair : level.merges) require(isNode(pair.u), "a node is in two clusters");
    openLevels_.push_back(index_.levelSteps.size());
    index_.levelSteps.push_back({now_, false, ++level_, state_.nodeCount(),
                                 std::make_shared<const std::vector<Merge>>(level.merges.begin(), level.merges.end())});
    index_.deepestLevel = std::max(index_.deepestLevel, level_);
    indirectBytes_ += level.merges.size_bytes();
    listedNodes_ += std::ssize(level.merges);
}

void Recorder::addProjection(const Project& projection) {
    require(level_ > openTrials_.back().level && isAtClusterLevel(), "there is no level of clusters to undo");
    auto merges = index_.levelSteps[openLevels_.back()].merges;
    require(merges->size() == projection.mergeCount, "it does not undo the latest level");
    openLevels_.pop_back();
    state_.split(projection.mergeCount);
    for (const Assignment claim : projection.claimedBlocks)
        require(isNode(claim.node), "it names nodes that do not exist");
    index_.checkpoints.noteSplit(state_.mergeCount());
    index_.levelSteps.push_back({now_, true, --level_, state_.nodeCount(), std::move(merges)});
    listedNodes_ += projection.mergeCount;
}

void Recorder::addMoves(const Moves& moves, EdgeWeight cutAfter) {
    require(state_.hasPartition() && cutAfter >= 0 && (moves.changeCount() > 0 || moves.gain == 0),
            "these are no possible moves");
    for (const Moves::Transfer transfer : moves.transfers)
        addMove({transfer.node, transfer.from, transfer.to, state_.cut() - cutAfter}, cutAfter);
    index_.totals.transfers += moves.changeCount();
    if (moves.gain != 0) index_.simultaneousMoves.push_back({now_, state_.nodeCount(), moves.gain});
    listedNodes_ += std::ssize(moves.transfers);
}

void Recorder::beginSpan(const SpanBegin& begin, SpanDetails details) {
    SpanRecord span{.begin = now_,
                    .parent = openSpan_,
                    .name = std::string(begin.name),
                    .cutBefore = state_.cut(),
                    .details = std::move(details)};
    if (openSpan_ != kNoSpan) {
        span.depth = index_.spans[openSpan_].depth + 1;
        span.limits = index_.spans[openSpan_].limits;
    }
    require(span.depth < kDeepestSpan, "spans are nested too deeply");
    if (!begin.limits.empty()) {
        const auto isLimit = [](NodeWeight limit) { return limit >= 0 && limit <= BlockLimits::kUnlimited; };
        require(begin.limits.size() == state_.k() && std::all_of(begin.limits.begin(), begin.limits.end(), isLimit),
                "it does not give each block a limit");
        span.limits = std::make_shared<const BlockLimits>(BlockLimits::ofSpan(begin.limits));
    }
    indirectBytes_ += begin.name.size() + begin.limits.size_bytes();
    if (const auto* cut = span.as<MinimumCutSpan>()) indirectBytes_ += std::span(cut->changes).size_bytes();
    openSpan_ = static_cast<SpanId>(index_.spans.size());
    index_.spanKinds.set(span.details.index());
    index_.spans.push_back(std::move(span));
}

SpanDetails Recorder::detailsOf(const Event& event) const try {
    return readSpanDetails(event.as<SpanBegin>()->name, event.data, trace_->graph(), state_.k());
} catch (const JsonError&) {
    fail(kNoDataObject);
}

/// Other programs give the name also to spans that hold whole partitions, or even levels.
void Recorder::noteUnfinishedPartition(const Initial& initial) {
    if (openSpan_ == kNoSpan || index_.spans[openSpan_].begin != now_ - 1 || !index_.spans[openSpan_].is<InitialSpan>())
        return;
    if (std::all_of(initial.blocks.begin(), initial.blocks.end(), [](Assignment entry) { return entry.block == 0; }))
        initialSpan_ = openSpan_;
}

void Recorder::endSpan() {
    require(openSpan_ != kNoSpan, "it ends no span");
    SpanRecord& span = index_.spans[openSpan_];
    span.end = now_;
    span.cutAfter = state_.cut();
    if (openSpan_ == initialSpan_) initialSpan_ = kNoSpan;
    openSpan_ = span.parent;
}

void Recorder::addMove(const BlockChange& change, EdgeWeight cutAfter) {
    require(state_.hasPartition() && isNode(change.node) && state_.block(change.node) == change.from &&
                change.to < state_.k() && cutAfter >= 0 && cutAfter <= state_.input().totalEdgeWeight() &&
                change.gain == state_.cut() - cutAfter,
            "it is no possible move");
    state_.move(change.node, change.to, cutAfter);
}

void Recorder::addInitial(const Initial& initial) {
    constexpr const char* kCause = "it does not give each node one block";
    require(initial.blocks.size() == state_.nodeCount(), kCause);
    std::vector<NodeId> nodes;
    for (const auto [node, block] : initial.blocks) {
        require(isNode(node) && block < state_.k(), kCause);
        nodes.push_back(node);
    }
    if (!std::is_sorted(nodes.begin(), nodes.end())) std::sort(nodes.begin(), nodes.end());
    require(std::adjacent_find(nodes.begin(), nodes.end()) == nodes.end(), kCause);
    require(initial.cut >= 0 && initial.cut <= state_.input().totalEdgeWeight(), "its cut is impossible");
    keepPartitionForUndoing();
    state_.setPartition(initial.blocks, initial.cut);
}

void Recorder::beginTrial(const TrialBegin& begin) {
    require(openTrials_.size() <= kDeepestTrial, "trials are nested too deeply");
    keepPartitionForUndoing();
    state_.setPartition(nullptr);
    const TrialId parent = openTrials_.back().id;
    OpenTrial open{static_cast<TrialId>(index_.trials.size()), {}, 0, level_};
    const std::vector<NodeId>& outer = openTrials_.back().nodes;
    std::copy_if(outer.begin(), outer.end(), std::back_inserter(open.nodes),
                 [&](NodeId node) { return state_.exists(node); });
    index_.trials[parent].children.push_back(open.id);
    // The text form leaves out the seed where it follows from that of the parent.
    index_.trials.push_back({.begin = now_,
                             .parent = parent,
                             .number = begin.trial,
                             .depth = static_cast<std::uint32_t>(openTrials_.size()),
                             .seed = begin.seed != 0 ? begin.seed : childSeed(index_.trials[parent].seed, begin.trial),
                             .nodeCount = state_.nodeCount()});
    openTrials_.push_back(std::move(open));
}

void Recorder::endTrial() {
    TrialRecord& trial = index_.trials[openTrials_.back().id];
    require(openTrials_.size() > 1 && level_ == openTrials_.back().level && state_.hasPartition(),
            "it ends no trial that is back at its start with a partition");
    trial.end = now_;
    trial.cut = state_.cut();
    trial.heaviestBlock = state_.heaviestBlock();
    trial.overload = state_.overload(trace_->limitsAt(now_));
    trial.partition = storePartition();
    openTrials_.pop_back();
}

void Recorder::chooseTrial(const TrialChoose& choice) {
    const std::vector<TrialId>& children = index_.trials[openTrials_.back().id].children;
    const TrialRecord* winner = nullptr;
    for (std::size_t i = std::exchange(openTrials_.back().firstUndecided, children.size()); i < children.size(); ++i) {
        TrialRecord& trial = index_.trials[children[i]];
        const bool wins = winner == nullptr && trial.number == choice.winner;
        trial.outcome = wins ? TrialRecord::Outcome::Won : TrialRecord::Outcome::Lost;
        if (wins) winner = &trial;
    }
    require(winner != nullptr && winner->nodeCount == state_.nodeCount() &&
                std::all_of(winner->partition->blocks.begin(), winner->partition->blocks.end(),
                            [&](Assignment entry) { return state_.exists(entry.node); }),
            "it chooses no trial of the current graph");
    index_.partitionAfter[now_] = winner->partition;
    keepPartitionForUndoing();
    state_.setPartition(winner->partition.get());
}

void Recorder::trackPhase(const Event& event) {
    using Kind = Phase::Kind;
    const bool isInitial = initialSpan_ != kNoSpan || (event.is<SpanBegin>() && index_.spans.back().is<InitialSpan>());
    const Kind kind =
        isInitial ? Kind::InitialPartition
                  : event.visit<Kind>([](const OneOf<Contract, Coarsen, TrialBegin> auto&) { return Kind::Coarsening; },
                                      [&](const CoarseningEnd&) {
                                          return state_.hasPartition() ? Kind::Coarsening : Kind::InitialPartition;
                                      },
                                      [](const OneOf<Attempts, Initial> auto&) { return Kind::InitialPartition; },
                                      [](const OneOf<Uncontract, Project, Move, Moves, Rollback, SearchBegin, SearchEnd,
                                                     TrialEnd, TrialChoose> auto&) { return Kind::Refinement; },
                                      [&](const OneOf<Reassign, SpanBegin, SpanEnd, End, Other> auto&) {
                                          return index_.phases.empty() ? Kind::Coarsening : index_.phases.back().kind;
                                      });
    const TrialId trial = openTrials_.back().id;
    if (index_.phases.empty() || index_.phases.back().kind != kind || index_.phases.back().trial != trial) {
        index_.phases.push_back({now_, kind, trial, state_.nodeCount()});
    }
}

void Recorder::fail(const char* cause) const {
    throw DamagedData(concat("event ", now_, " cannot be replayed: ", cause));
}

bool Recorder::isNode(NodeId node) const {
    return node < state_.input().nodeCount() && state_.exists(node);
}

std::shared_ptr<const StoredPartition> Recorder::storePartition() {
    const std::vector<TrialId>& children = index_.trials[openTrials_.back().id].children;
    if (!children.empty() && index_.trials[children.back()].end == now_ - 1)
        return index_.trials[children.back()].partition;
    auto partition = std::make_shared<StoredPartition>();
    partition->cut = state_.cut();
    partition->blocks.reserve(state_.nodeCount());
    indirectBytes_ += state_.nodeCount() * sizeof partition->blocks.front();
    for (const NodeId node : openTrials_.back().nodes) {
        if (state_.exists(node)) partition->blocks.push_back({node, state_.block(node)});
    }
    return partition;
}

void Recorder::keepPartitionForUndoing() {
    if (state_.hasPartition()) index_.partitionBefore[now_] = storePartition();
}

}  // namespace levelscope
