#include "trace/recorder.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/bytes.h"
#include "base/text.h"
#include "method/tie_breaking.h"

namespace levelscope {
namespace {

constexpr std::size_t kMostSamples = 16384;
/// Skipping less saves nothing, since whole chunks are unpacked anyway.
constexpr EventIndex kShortestDetour = 256;
constexpr std::size_t kDeepestTrial = 64;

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
        if (reader[index].type != EventType::End) events.write(reader[index]);
    }
    events.flush();
    return recorder;
}

EventWriter Recorder::writer() {
    return {[this](EventChunk&& chunk) { append(std::move(chunk)); }, state_.nodeCount(), state_.cut()};
}

void Recorder::append(EventChunk chunk) {
    if (trace_->events.byteCount() + index_.byteCount() + partitionBytes_ > memoryBudget_)
        throw BudgetExceeded(memoryBudget_);
    unpacked_.unpack(chunk);
    for (const Event& event : unpacked_.events()) {
        require(!index_.hasEnd, "it comes after the end");
        trackSearch(event);
        add(event);
        require(event.nodeCount == state_.nodeCount() && event.cut == state_.cut(),
                "it does not follow from the one before");
        trackSample();
        ++now_;
    }
    index_.last = {state_.nodeCount(), state_.cut()};
    index_.checkpoints.offer(state_, now_ - 1);
    trace_->events.append(std::move(chunk));
}

void Recorder::add(const Event& event) {
    if (event.type == EventType::TrialBegin) beginTrial(event);
    trackPhase(event);
    TrialRecord& trial = index_.trials[openTrials_.back().id];
    switch (event.type) {
        case EventType::Contract:
            require(isNode(event.u) && isNode(event.v) && event.u != event.v, "it contracts nodes that do not exist");
            require(state_.block(event.u) == state_.block(event.v), "it contracts a cut edge");
            state_.merge(event.u, event.v);
            ++index_.totals.contractions;
            break;
        case EventType::Uncontract:
            require(state_.nodeCount() < trial.nodeCount && state_.merges().back() == RunState::Merge{event.u, event.v},
                    "it does not undo the latest contraction");
            state_.split();
            index_.checkpoints.noteLevel(state_.level());
            break;
        case EventType::Move:
        case EventType::Rollback:
        case EventType::Reassign: addMove(event); break;
        case EventType::SearchBegin:
            require(state_.hasPartition() &&
                        std::all_of(event.list.begin(), event.list.end(), [&](auto node) { return isNode(node); }),
                    "it starts a search without a partition, or from nodes that do not exist");
            break;
        case EventType::CoarseningEnd: trial.coarseningEnd = now_; break;
        case EventType::Attempts:
            require(event.list.size() % 2 == 0 && event.number < event.list.size() / 2, "it chooses no attempt");
            trial.attempts = now_;
            break;
        case EventType::Initial:
            addInitial(event);
            trial.initial = now_;
            break;
        case EventType::TrialEnd: endTrial(); break;
        case EventType::TrialChoose: chooseTrial(event); break;
        case EventType::End:
            require(openTrials_.size() == 1, "it ends the run within a trial");
            trial.end = now_;
            trial.cut = state_.cut();
            index_.hasEnd = true;
            break;
        case EventType::TrialBegin:
        case EventType::SearchEnd:
        case EventType::Other: break;
    }
}

void Recorder::addMove(const Event& event) {
    require(state_.hasPartition() && isNode(event.u) && state_.block(event.u) == event.from && event.to < state_.k() &&
                event.cut >= 0 && event.cut <= state_.input().totalEdgeWeight() &&
                event.gain == state_.cut() - event.cut,
            "it is no possible move");
    if (event.type == EventType::Move) {
        ++index_.totals.moves;
        standingMoves_.push_back({now_, event.u, event.from, state_.cut()});
    } else if (event.type == EventType::Reassign) {
        ++index_.totals.reassignments;
    } else if (++index_.totals.rollbacks; !standingMoves_.empty() && standingMoves_.back().node == event.u &&
                                          standingMoves_.back().from == event.to &&
                                          standingMoves_.back().cutBefore == event.cut) {
        const EventIndex first = standingMoves_.back().event;
        standingMoves_.pop_back();
        if (now_ - first >= kShortestDetour) {
            while (!index_.detours.empty() && index_.detours.back().first > first) index_.detours.pop_back();
            index_.detours.push_back({first, now_});
        }
    } else {
        standingMoves_.clear();
    }
    state_.move(event.u, event.to, event.cut);
}

void Recorder::addInitial(const Event& event) {
    constexpr const char* kCause = "it does not give each node one block";
    require(event.list.size() == 2 * std::size_t{state_.nodeCount()}, kCause);
    std::vector<std::int64_t> nodes;
    for (std::size_t i = 0; i < event.list.size(); i += 2) {
        require(isNode(event.list[i]) && event.list[i + 1] >= 0 && event.list[i + 1] < state_.k(), kCause);
        nodes.push_back(event.list[i]);
    }
    if (!std::is_sorted(nodes.begin(), nodes.end())) std::sort(nodes.begin(), nodes.end());
    require(std::adjacent_find(nodes.begin(), nodes.end()) == nodes.end(), kCause);
    require(event.cut >= 0 && event.cut <= state_.input().totalEdgeWeight(), "its cut is impossible");
    const StoredPartition partition = partitionOf(event);
    replacePartition(&partition);
}

void Recorder::beginTrial(const Event& event) {
    require(openTrials_.size() <= kDeepestTrial, "trials are nested too deeply");
    replacePartition(nullptr);
    const TrialId parent = openTrials_.back().id;
    OpenTrial open{static_cast<TrialId>(index_.trials.size()), {}};
    const std::vector<NodeId>& outer = openTrials_.back().nodes;
    std::copy_if(outer.begin(), outer.end(), std::back_inserter(open.nodes),
                 [&](NodeId node) { return state_.exists(node); });
    index_.trials[parent].children.push_back(open.id);
    index_.trials.push_back({.begin = now_,
                             .parent = parent,
                             .number = event.number,
                             .depth = static_cast<std::uint32_t>(openTrials_.size()),
                             .seed = event.seed,
                             .nodeCount = state_.nodeCount()});
    openTrials_.push_back(std::move(open));
}

void Recorder::endTrial() {
    TrialRecord& trial = index_.trials[openTrials_.back().id];
    require(openTrials_.size() > 1 && state_.nodeCount() == trial.nodeCount && state_.hasPartition(),
            "it ends no trial that is back at its start with a partition");
    trial.end = now_;
    trial.cut = state_.cut();
    trial.heaviestBlock = state_.heaviestBlock();
    trial.partition = storePartition();
    openTrials_.pop_back();
}

void Recorder::chooseTrial(const Event& event) {
    const std::vector<TrialId>& children = index_.trials[openTrials_.back().id].children;
    const TrialRecord* winner = nullptr;
    for (std::size_t i = std::exchange(openTrials_.back().firstUndecided, children.size()); i < children.size(); ++i) {
        TrialRecord& trial = index_.trials[children[i]];
        const bool wins = winner == nullptr && trial.number == event.number;
        trial.outcome = wins ? TrialRecord::Outcome::Won : TrialRecord::Outcome::Lost;
        if (wins) winner = &trial;
    }
    require(winner != nullptr && winner->nodeCount == state_.nodeCount() &&
                std::all_of(winner->partition->blocks.begin(), winner->partition->blocks.end(),
                            [&](const auto& entry) { return state_.exists(entry.first); }),
            "it chooses no trial of the current graph");
    index_.partitionAfter[now_] = winner->partition;
    replacePartition(winner->partition.get());
}

void Recorder::trackSearch(const Event& event) {
    if (event.type == EventType::Other) return;
    const bool isStep = event.type == EventType::Move || event.type == EventType::Rollback;
    if (!isStep) standingMoves_.clear();
    if (event.type == EventType::SearchBegin || (event.type == EventType::Move && !inSearch_)) {
        index_.searches.push_back(
            {.begin = now_, .startCut = state_.cut(), .nodeCount = state_.nodeCount(), .trial = openTrials_.back().id});
        bestCut_ = state_.cut();
        inSearch_ = true;
    } else if (!isStep && event.type != EventType::SearchEnd) {
        inSearch_ = false;
    }
    if (!inSearch_) return;

    SearchRecord& search = index_.searches.back();
    search.end = now_;
    search.gain = search.startCut - std::max<EdgeWeight>(event.cut, 0);
    if (event.type == EventType::Move) {
        ++search.moves;
        ++search.kept;

        if (event.cut < bestCut_) search.bestMove = now_;
        bestCut_ = std::min(bestCut_, event.cut);
    } else if (event.type == EventType::Rollback && search.kept > 0) {
        if (event.gain == 0) ++search.plateauMoves;
        --search.kept;
    } else if (event.type == EventType::SearchEnd) {
        search.reason = event.reason;
        inSearch_ = false;
    }
}

void Recorder::trackPhase(const Event& event) {
    Phase::Kind kind = Phase::Kind::Refinement;
    switch (event.type) {
        case EventType::Contract:
        case EventType::TrialBegin: kind = Phase::Kind::Coarsening; break;
        case EventType::CoarseningEnd:
        case EventType::Attempts:
        case EventType::Initial: kind = Phase::Kind::InitialPartition; break;
        case EventType::Reassign:
        case EventType::End:
        case EventType::Other:
            kind = index_.phases.empty() ? Phase::Kind::Coarsening : index_.phases.back().kind;
            break;
        default: break;
    }
    const TrialId trial = openTrials_.back().id;
    if (index_.phases.empty() || index_.phases.back().kind != kind || index_.phases.back().trial != trial) {
        index_.phases.push_back({now_, kind, trial, state_.nodeCount()});
    }
}

void Recorder::trackSample() {
    if ((now_ & (index_.sampleStride - 1)) != 0) return;
    std::vector<TimelineSample>& samples = index_.samples;
    if (samples.size() == kMostSamples) {
        for (std::size_t i = 0; i < kMostSamples / 2; ++i) samples[i] = samples[2 * i];
        samples.resize(kMostSamples / 2);
        index_.sampleStride *= 2;
    }
    samples.push_back({state_.nodeCount(), state_.cut()});
}

void Recorder::require(bool condition, const char* cause) const {
    if (!condition) throw DamagedData(concat("event ", now_, " cannot be replayed: ", cause));
}

bool Recorder::isNode(std::int64_t node) const {
    return node >= 0 && node < state_.input().nodeCount() && state_.exists(static_cast<NodeId>(node));
}

std::shared_ptr<const StoredPartition> Recorder::storePartition() {
    const std::vector<TrialId>& children = index_.trials[openTrials_.back().id].children;
    if (!children.empty() && index_.trials[children.back()].end == now_ - 1)
        return index_.trials[children.back()].partition;
    auto partition = std::make_shared<StoredPartition>();
    partition->cut = state_.cut();
    partition->blocks.reserve(state_.nodeCount());
    partitionBytes_ += state_.nodeCount() * sizeof partition->blocks.front();
    for (const NodeId node : openTrials_.back().nodes) {
        if (state_.exists(node)) partition->blocks.emplace_back(node, state_.block(node));
    }
    return partition;
}

void Recorder::replacePartition(const StoredPartition* partition) {
    if (state_.hasPartition()) index_.partitionBefore[now_] = storePartition();
    state_.setPartition(partition);
}

}  // namespace levelscope
