#pragma once

#include "trace/check/constraint_checker.h"
#include "trace/check/flow_checker.h"
#include "trace/check/level_checker.h"
#include "trace/check/rounds_checker.h"
#include "trace/check/search_checker.h"
#include "trace/check/set_aside_checker.h"

namespace levelscope {

/// Follows a run on a model of its own, and compares all that the events claim with what it finds there.
class Checker {
public:
    /// False claims are noted, and impossible events refused, whichever checks are on.
    Checker(const TraceHeader& header, const Graph& graph, const CheckSet& checks);

    /// Takes what happened, and returns the event with the true values filled in. Its lists last until the next call.
    /// Throws ImpossibleEvent.
    Event check(Event event, const Claims& claims);

    Findings& findings() { return findings_; }

private:
    struct FinishedTrial {
        std::uint32_t number;
        PlainModel::Blocks blocks;
        std::vector<NodeWeight> blockWeights;
        WeightTable severalWeights;
        EdgeWeight cut;
    };
    struct OpenTrial {
        std::uint32_t number;
        std::vector<NodeId> nodes;
        std::vector<FinishedTrial> finished;
        std::size_t level = 0;
    };
    struct OpenSpan {
        std::string name;
        BlockLimits limits;
        SpanDetails details;
    };

    void checkAttempts(const Attempts& attempts);
    void checkChosenAttempt(Attempts::Result stated);
    void checkInitial(Initial& initial);
    void checkSearchBegin(const SearchBegin& begin);
    void deriveChange(BlockChange& change);
    void carryOut(NodeId node, BlockId to);
    void checkBlockChange(BlockChange& change);
    void checkMove(Move& move, std::string_view data);
    void checkMoves(Moves& moves);
    void checkLimit(BlockId block, std::size_t number, std::string_view subject);
    void checkSpanBegin(const SpanBegin& begin, std::string_view data);
    void checkSpanEnd();
    void setPartition(const PlainModel::Blocks& blocks);
    void checkTrialBegin(const TrialBegin& begin);
    void checkTrialEnd(TrialEnd& end);
    void checkChoice(TrialChoose& choice);
    void checkEnd();
    void checkCut();
    const BlockLimits& limits() const { return spans_.back().limits; }
    const BlockLimits& limitsAroundSpan() const { return spans_[spans_.size() - 2].limits; }
    /// The innermost span, if it is of this kind and the engine's. Other programs may mean anything by its name.
    template <typename Kind>
    const Kind* ownSpan() const {
        return header_.knowsOptions ? std::get_if<Kind>(&spans_.back().details) : nullptr;
    }
    double weightTolerance() const;

    const TraceHeader& header_;
    const Graph& graph_;
    PlainModel model_;
    Findings findings_;
    SearchChecker search_;
    LevelChecker levels_;
    FlowChecker flows_;
    ConstraintChecker constraints_;
    SetAsideChecker setAside_;
    RoundsChecker rounds_;
    std::vector<OpenTrial> trials_;
    /// The whole run, and then each open span.
    std::vector<OpenSpan> spans_;
    std::vector<Moves::Transfer> transfers_;
    /// Of the event before, if that was an `attempts` of the engine's.
    std::optional<Attempts::Result> chosenAttempt_;
    /// By how much the latest stated cut was off. One wrong gain spoils all cuts after it, and is reported once.
    double cutError_ = 0;
    bool ended_ = false;
};

}  // namespace levelscope
