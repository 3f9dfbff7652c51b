#include "trace/replay.h"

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
    switch (event.type) {
        case EventType::Contract: state_.merge(event.u, event.v); break;
        case EventType::Uncontract: state_.split(); break;
        case EventType::Move:
        case EventType::Rollback:
        case EventType::Reassign: state_.move(event.u, event.to, event.cut); break;
        case EventType::Initial: {
            const StoredPartition partition = partitionOf(event);
            state_.setPartition(&partition);
            break;
        }
        case EventType::TrialBegin: {
            const TrialRecord& trial = index.trials[index.trialAt(position_)];
            const bool leap = trial.end != kNoEvent && trial.end <= target;
            state_.setPartition(leap ? trial.partition.get() : nullptr);
            if (leap) position_ = trial.end;
            break;
        }
        case EventType::TrialChoose: state_.setPartition(index.partitionAfter.at(position_).get()); break;
        default: break;
    }
}

void Replay::undo(const Event& event, EventIndex target) {
    switch (event.type) {
        case EventType::Contract: state_.split(); break;
        case EventType::Uncontract: state_.merge(event.u, event.v); break;
        case EventType::Move:
        case EventType::Rollback:
        case EventType::Reassign: state_.move(event.u, event.from, event.cut + event.gain); break;
        case EventType::Initial:
        case EventType::TrialBegin:
        case EventType::TrialChoose: restorePartitionBefore(position_); break;
        case EventType::TrialEnd: {
            const TrialRecord& trial = trace_->index.trials[trace_->index.trialAt(position_)];
            if (trial.begin < target) break;
            state_.setPartition(nullptr);
            position_ = trial.begin + 1;
            break;
        }
        default: break;
    }
}

void Replay::restorePartitionBefore(EventIndex event) {
    const auto found = trace_->index.partitionBefore.find(event);
    state_.setPartition(found != trace_->index.partitionBefore.end() ? found->second.get() : nullptr);
}

}  // namespace levelscope
