#pragma once

#include <optional>
#include <vector>

#include "trace/check/balance_ledger.h"
#include "trace/check/best_move_finder.h"
#include "trace/check/rule_checker.h"

namespace levelscope {

/// Checks the course of local searches: the choice of moves, marking, rollbacks, and the point that a search ends at.
class SearchChecker {
public:
    SearchChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model, Findings& findings);

    /// `around` holds where the search is. `ownLimit` is negative for none, and absent for a search that only shows by
    /// its moves.
    void begin(const BlockLimits& around, std::optional<NodeWeight> ownLimit);
    bool isOpen() const { return open_; }
    bool isStated() const { return open_ && stated_; }
    /// Those that its moves must keep to, where `around` holds outside it. Spans within it may change that.
    const BlockLimits& limits(const BlockLimits& around) const {
        return open_ && hasOwnLimit_ ? overload_.limits() : around;
    }

    /// These take true values. The first is called before the model changes, and the others after.
    void checkChoice(const BlockChange& move, const BlockLimits& limits);
    /// `isSaidToOverload` is the flag in its data.
    void move(const Move& move, bool isSaidToOverload);
    void moves(const Moves& moves);
    void rollback(const Rollback& rollback);
    /// Returns the number of moves that stand.
    std::uint32_t end(Reason reason);
    /// Another kind of event has come.
    void abandon();

    /// Null unless best_move is on. It must be told of every change to the model.
    BestMoveFinder* finder() { return finder_ ? &*finder_ : nullptr; }

private:
    struct StandingMove {
        NodeId node;
        BlockId from;
        /// The nodes of one `moves` event share it.
        std::uint32_t step;
    };
    struct Prefix {
        EdgeWeight cut;
        std::uint32_t steps;
    };

    std::uint32_t standingSteps() const { return standing_.empty() ? 0 : standing_.back().step; }
    /// Whether the search may overload blocks on its way, and has done so.
    bool isOnDetour() const { return header_.parameters.mayOverload && overload_.any(); }
    std::optional<BlockChange> findBetterMove(const BlockChange& move, const BlockLimits& limits);
    void noteStep(Gain gain);
    void noteState();
    void checkPrefix(EventIndex event);
    void checkKeptLimits();
    void close();

    const TraceHeader& header_;
    WeightUnit unit_;
    WeightUnit nodeUnit_;
    const PlainModel& model_;
    Findings& findings_;
    RuleChecker rule_;
    BalanceLedger overload_;
    std::optional<BestMoveFinder> finder_;
    /// The paper's method goes back to the lowest cut, whatever overload the search began with.
    bool countsOverloadedStates_;

    bool open_ = false;
    bool stated_ = false;
    bool hasOwnLimit_ = false;
    BlockLimits around_;
    std::uint64_t number_ = 0;
    std::vector<std::uint64_t> movedIn_;
    std::vector<StandingMove> standing_;
    EventIndex lastEvent_ = 0;
    /// Of the states that can be an improvement, and of all.
    EdgeWeight cutToBeat_ = 0;
    EdgeWeight lowestCut_ = 0;
    /// The best that it could end at.
    std::optional<Prefix> best_;
};

}  // namespace levelscope
