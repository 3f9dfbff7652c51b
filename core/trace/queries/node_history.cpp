#include "trace/queries/node_history.h"

#include <algorithm>

namespace levelscope {
namespace {

/// Whether a trial's partition is not the one that the position goes back to.
bool isBypassed(const TraceIndex& index, const TrialRecord& trial, EventIndex position) {
    if (trial.end == kNoEvent || position <= trial.end) return false;
    const auto& choices = index.partitionAfter;
    const bool isChosen = std::any_of(choices.upper_bound(trial.end), choices.upper_bound(position),
                                      [&](const auto& choice) { return choice.second == trial.partition; });
    const std::vector<TrialId>& rivals = index.trials[trial.parent].children;
    const bool isReplaced = std::any_of(rivals.begin(), rivals.end(), [&](TrialId rival) {
        return index.trials[rival].begin > trial.end && index.trials[rival].begin <= position;
    });
    // A last trial that is never chosen leaves its partition in place all the same.
    return !isChosen && (isReplaced || trial.outcome == TrialRecord::Outcome::Lost);
}

BlockId listedBlock(const Event& initial, NodeId node) {
    for (std::size_t i = 0; i < initial.list.size(); i += 2) {
        if (initial.list[i] == node) return static_cast<BlockId>(initial.list[i + 1]);
    }
    return kNoBlock;
}

}  // namespace

NodeHistory explainNode(const Trace& trace, EventIndex position, NodeId node, const TaskControl& control) {
    NodeHistory history;
    std::vector<Cause>& causes = history.causes;
    std::vector<NodeId> ancestors{node};
    BlockId block = kNoBlock;
    EventReader reader(trace.events);
    for (EventIndex index = 0; index <= position; ++index) {
        if (index % 4096 == 0) control.throwIfCancelled();
        const Event& event = reader[index];
        const auto note = [&] { causes.emplace_back(Cause{index, event, ancestors.back(), block}).event.list = {}; };
        if (event.type == EventType::TrialBegin) {
            const TrialRecord& trial = trace.index.trials[trace.index.trialAt(index)];
            if (isBypassed(trace.index, trial, position)) index = trial.end;
        } else if (event.type == EventType::Contract && event.v == ancestors.back()) {
            ancestors.push_back(event.u);
            note();
        } else if (event.type == EventType::Uncontract && ancestors.size() > 1 &&
                   event.v == ancestors[ancestors.size() - 2]) {
            note();
            ancestors.pop_back();
        } else if (event.type == EventType::Initial) {
            history = {};
            block = listedBlock(event, ancestors.back());
            note();
        } else if (event.type == EventType::TrialChoose) {
            note();
        } else if (event.changesBlock() && event.u == ancestors.back()) {
            block = event.to;
            const bool undoes = event.type == EventType::Rollback && !causes.empty() &&
                                causes.back().event.type == EventType::Move && causes.back().event.from == event.to;
            if (undoes) {
                causes.pop_back();
                ++history.undoneMoves;
            } else {
                note();
            }
        }
    }
    return history;
}

}  // namespace levelscope
