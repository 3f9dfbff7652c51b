#pragma once

#include "base/task_control.h"
#include "trace/check/plain_model.h"
#include "trace/check/search_checker.h"

namespace levelscope {

/// Follows a run on a model of its own, and compares all that the events claim with what it finds there.
class Checker {
public:
    Checker(const TraceHeader& header, const Graph& graph);

    /// Takes what happened, and returns the event with the true values filled in. Throws ImpossibleEvent.
    Event check(Event event, const Claims& claims);

    Findings& findings() { return findings_; }

private:
    struct FinishedTrial {
        std::uint32_t number;
        PlainModel::Blocks blocks;
        NodeWeight overload;
        EdgeWeight cut;
    };
    struct OpenTrial {
        std::uint32_t number;
        std::vector<NodeId> nodes;
        std::vector<FinishedTrial> finished;
    };

    void checkContraction(Contract& contraction);
    void checkUncontraction(Merge pair);
    void checkInitial(Initial& initial);
    void checkSearchBegin(SearchBegin& begin);
    void checkBlockChange(BlockChange& change);
    void checkMove(Move& move);
    void checkTrialBegin(const TrialBegin& begin);
    void checkTrialEnd(TrialEnd& end);
    void checkChoice(TrialChoose& choice);
    void checkEnd();
    void checkCut();
    void requireNode(NodeId node) const;
    void requireBlock(BlockId block) const;
    void requirePartition() const;
    double weightTolerance() const;

    const TraceHeader& header_;
    const Graph& graph_;
    PlainModel model_;
    Findings findings_;
    SearchChecker search_;
    std::vector<OpenTrial> trials_;
    NodeWeight searchLimit_ = -1;
    /// By how much the latest stated cut was off. One wrong gain spoils all cuts after it, and is reported once.
    double cutError_ = 0;
    bool ended_ = false;
};

struct CheckResult {
    /// The first ones, in the order of their events.
    std::vector<Violation> violations;
    std::size_t violationCount = 0;
};

CheckResult checkTrace(const Trace& trace, const TaskControl& control = {});

}  // namespace levelscope
