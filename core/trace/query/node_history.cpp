#include "trace/query/node_history.h"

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

/// Follows one input node through the events.
class NodeTracker {
public:
    NodeTracker(const TraceIndex& structure, NodeId node) : structure_(structure), ancestors_{node} {}

    void follow(EventIndex index, const Event& event) {
        index_ = index;
        event.visit(
            [&](const Contract& contraction) { merge(contraction.pair); },
            [&](const Uncontract& uncontraction) { separate(uncontraction.pair); },
            [&](const Initial& initial) {
                history = {};
                for (const Assignment entry : initial.blocks)
                    block_ = entry.node == ancestors_.back() ? entry.block : block_;
                note(Kind::InitialPartition);
            },
            [&](const TrialChoose&) { note(Kind::TrialChoice); }, [&](const Move& move) { change(Kind::Move, move); },
            [&](const Reassign& reassignment) { change(Kind::Reassignment, reassignment, reassignment.reason); },
            [&](const Rollback& rollback) { rollBack(rollback); },
            [&](const Coarsen& level) {
                for (const Merge pair : level.merges) merge(pair);
            },
            [&](const Project&) {
                for (const Merge pair : *structure_.levelStepsIn({index, index}).front().merges) separate(pair);
            },
            [&](const Moves& moves) {
                for (const auto [node, from, to] : moves.transfers) {
                    if (from != to) change(Kind::JointMove, {node, from, to, moves.gain});
                }
            },
            [](const OneOf<SpanBegin, SpanEnd, SearchBegin, SearchEnd, CoarseningEnd, Attempts, TrialBegin, TrialEnd,
                           End, Other> auto&) {});
    }

    NodeHistory history;

private:
    using Kind = Cause::Kind;

    Cause& note(Kind kind) { return history.causes.emplace_back(Cause{index_, kind, ancestors_.back(), block_}); }

    void merge(Merge pair) {
        if (pair.v != ancestors_.back()) return;
        ancestors_.push_back(pair.u);
        note(Kind::Merge).pair = pair;
    }

    void separate(Merge pair) {
        if (ancestors_.size() < 2 || pair.v != ancestors_[ancestors_.size() - 2]) return;
        note(Kind::Separation).pair = pair;
        ancestors_.pop_back();
    }

    void change(Kind kind, const BlockChange& what, Reason reason = Reason::Unstated) {
        if (what.node != ancestors_.back()) return;
        block_ = what.to;
        Cause& cause = note(kind);
        cause.from = what.from;
        cause.gain = what.gain;
        cause.reason = reason;
    }

    void rollBack(const Rollback& rollback) {
        std::vector<Cause>& causes = history.causes;
        const bool undoes = rollback.node == ancestors_.back() && !causes.empty() &&
                            (causes.back().kind == Kind::Move || causes.back().kind == Kind::JointMove) &&
                            causes.back().from == rollback.to;
        if (!undoes) return change(Kind::Move, rollback);
        block_ = rollback.to;
        causes.pop_back();
        ++history.undoneMoves;
    }

    const TraceIndex& structure_;
    std::vector<NodeId> ancestors_;
    BlockId block_ = kNoBlock;
    EventIndex index_ = 0;
};

}  // namespace

NodeHistory explainNode(const Trace& trace, EventIndex position, NodeId node, const TaskControl& control) {
    NodeTracker tracker(trace.index, node);
    EventReader reader(trace.events);
    for (EventIndex index = 0; index <= position; ++index) {
        if (index % 4096 == 0) control.throwIfCancelled();
        tracker.follow(index, reader[index]);
        if (!reader[index].is<TrialBegin>()) continue;
        const TrialRecord& trial = trace.index.trials[trace.index.trialAt(index)];
        if (isBypassed(trace.index, trial, position)) index = trial.end;
    }
    return std::move(tracker.history);
}

}  // namespace levelscope
