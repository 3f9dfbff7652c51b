#include "trace/replay/replay.h"

#include <algorithm>
#include <utility>

namespace levelscope {

Replay::Replay(std::shared_ptr<const Trace> trace, EventIndex position)
    : trace_(std::move(trace)), reader_(trace_->events), state_(trace_->graph(), trace_->parameters().k()) {
    seek(position);
}

void Replay::seek(EventIndex target) {
    target = std::clamp(target, kBeforeStart, trace_->lastEvent());
    position_ = trace_->index.checkpoints.approach(state_, position_, target);
    if (target > position_) forwardTo(target);
    if (target < position_) backwardTo(target);
}

void Replay::forwardTo(EventIndex target) {
    const std::vector<EventRange>& detours = trace_->index.detours;
    auto detour = detours.begin();
    while (position_ < target) {
        if (detour != detours.end() && detour->first <= position_) {
            detour =
                std::partition_point(detour, detours.end(), [&](const EventRange& d) { return d.first <= position_; });
        }
        if (detour != detours.end() && detour->first == position_ + 1 && detour->last <= target) {
            position_ = (detour++)->last;
        } else {
            apply(reader_[++position_], target);
        }
    }
}

void Replay::backwardTo(EventIndex target) {
    const std::vector<EventRange>& detours = trace_->index.detours;
    auto detour = detours.rbegin();
    while (position_ > target) {
        if (detour != detours.rend() && detour->last > position_) {
            detour =
                std::partition_point(detour, detours.rend(), [&](const EventRange& d) { return d.last > position_; });
        }
        if (detour != detours.rend() && detour->last == position_ && detour->first > target) {
            position_ = (detour++)->first - 1;
        } else {
            undo(reader_[position_], target);
            --position_;
        }
    }
}

void Replay::apply(const Event& event, EventIndex target) {
    const TraceIndex& index = trace_->index;
    event.visit([&](const Contract& contraction) { state_.merge(contraction.pair.u, contraction.pair.v); },
                [&](const Uncontract&) { state_.split(); },
                [&](const BlockChange& change) { state_.move(change.node, change.to, event.cut); },
                [&](const Initial& initial) { state_.setPartition(initial.blocks, initial.cut); },
                [&](const TrialBegin&) {
                    const TrialRecord& trial = index.trials[index.trialAt(position_)];
                    const bool leap = trial.end != kNoEvent && trial.end <= target;
                    state_.setPartition(leap ? trial.partition.get() : nullptr);
                    if (leap) position_ = trial.end;
                },
                [&](const TrialChoose&) { state_.setPartition(index.partitionAfter.at(position_).get()); },
                [&](const Coarsen& level) { state_.merge(level.merges); },
                [&](const Project& projection) { state_.split(projection.mergeCount); },
                [&](const Moves& moves) {
                    for (const Moves::Transfer transfer : moves.transfers)
                        state_.move(transfer.node, transfer.to, event.cut);
                },
                [](const OneOf<SearchBegin, SearchEnd, CoarseningEnd, Attempts, TrialEnd, End, Other, SpanBegin,
                               SpanEnd> auto&) {});
}

void Replay::undo(const Event& event, EventIndex target) {
    event.visit(
        [&](const Contract&) { state_.split(); },
        [&](const Uncontract& uncontraction) { state_.merge(uncontraction.pair.u, uncontraction.pair.v); },
        [&](const BlockChange& change) { state_.move(change.node, change.from, event.cut + change.gain); },
        [&](const OneOf<Initial, TrialBegin, TrialChoose> auto&) { restorePartitionBefore(position_); },
        [&](const TrialEnd&) {
            const TrialRecord& trial = trace_->index.trials[trace_->index.trialAt(position_)];
            if (trial.begin < target) return;
            state_.setPartition(nullptr);
            position_ = trial.begin + 1;
        },
        [&](const Coarsen& level) { state_.split(static_cast<NodeId>(level.merges.size())); },
        [&](const Project&) {
            state_.merge(*trace_->index.levelStepsIn({position_, position_}).front().merges);
        },
        [&](const Moves& moves) {
            for (auto transfer = moves.transfers.rbegin(); transfer != moves.transfers.rend(); ++transfer)
                state_.move(transfer->node, transfer->from, event.cut + moves.gain);
        },
        [](const OneOf<SearchBegin, SearchEnd, CoarseningEnd, Attempts, End, Other, SpanBegin, SpanEnd> auto&) {});
}

void Replay::restorePartitionBefore(EventIndex event) {
    const auto found = trace_->index.partitionBefore.find(event);
    state_.setPartition(found != trace_->index.partitionBefore.end() ? found->second.get() : nullptr);
}

}  // namespace levelscope
