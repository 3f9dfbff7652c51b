#include "trace/check/search_checker.h"

#include <algorithm>
#include <utility>

#include "base/text.h"

namespace levelscope {

SearchChecker::SearchChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model, Findings& findings)
    : header_(header),
      unit_(graph.units().edge),
      nodeUnit_(graph.units().node),
      model_(model),
      findings_(findings),
      rule_(header, unit_, findings),
      overload_(model),
      countsOverloadedStates_(header.knowsRule && !header.claimedChecks.contains(Check::BestPrefix)),
      movedIn_(graph.nodeCount(), 0) {
    if (findings.isOn(Check::BestMove))
        finder_.emplace(model, graph.nodeCount(), header.parameters.constraints().fixed);
}

void SearchChecker::begin(const BlockLimits& around, std::optional<NodeWeight> ownLimit) {
    open_ = true;
    stated_ = ownLimit.has_value();
    hasOwnLimit_ = ownLimit.value_or(-1) >= 0;
    around_ = around;
    ++number_;
    cutToBeat_ = lowestCut_ = model_.cut();
    overload_.begin(hasOwnLimit_ ? BlockLimits(ownLimit.value_or(0)) : around);
    best_.reset();
    rule_.begin();
    noteState();
}

void SearchChecker::noteState() {
    lastEvent_ = findings_.event();
    if (!findings_.tests(Check::BestPrefix) || (best_ && best_->cut <= model_.cut())) return;
    if (countsOverloadedStates_ ? !isOnDetour()
                                : model_.overload(around_) == 0 && model_.overload(overload_.limits()) == 0)
        best_ = {model_.cut(), standingSteps()};
}

void SearchChecker::noteStep(Gain gain) {
    const bool improves = model_.cut() < cutToBeat_ && !isOnDetour();
    rule_.step(gain, improves, stated_);
    if (improves) cutToBeat_ = model_.cut();
    lowestCut_ = std::min(lowestCut_, model_.cut());
    noteState();
}

std::optional<BlockChange> SearchChecker::findBetterMove(const BlockChange& move, const BlockLimits& limits) {
    if (!header_.parameters.mayOverload) return finder_->findBetterThan(move.gain, limits);
    // A move to a block with room goes before any other, whatever their gains.
    const bool needsRoom = overload_.hasRoom(move.from, move.to);
    return finder_->findBetterThan(move.gain, [&](BlockId from, BlockId to) {
        return !overload_.any() || (overload_.relieves(from, to) && (!needsRoom || overload_.hasRoom(from, to)));
    });
}

void SearchChecker::checkChoice(const BlockChange& move, const BlockLimits& limits) {
    if (isOnDetour() && !overload_.relieves(move.from, move.to)) {
        const bool isTarget = overload_.overloadedBlocks().contains(move.to);
        findings_.report(
            Fault::OverloadSpread,
            concat("node ", move.node + 1, " moves from block ", move.from, " to block ", move.to,
                   ", but the search has overloaded block ", isTarget ? move.to : *overload_.overloadedBlocks().begin(),
                   ", so a node must leave an overloaded block for one that is not"));
    }
    if (!findings_.tests(Check::BestMove)) return;
    if (const std::optional<BlockChange> better = findBetterMove(move, limits)) {
        findings_.report(Fault::WorseMove,
                         concat("node ", move.node + 1, " moves to block ", move.to, " with the gain ",
                                unit_.format(move.gain), ", but node ", better->node + 1, " could have moved to block ",
                                better->to, " with the gain ", unit_.format(better->gain)));
    }
}

void SearchChecker::move(const Move& move, bool isSaidToOverload) {
    if (stated_ && std::exchange(movedIn_[move.node], number_) == number_)
        findings_.report(Fault::RepeatedMove, concat("node ", move.node + 1, " moves a second time in one search"));
    if (finder_) finder_->noteMoved(move.node);
    standing_.push_back({move.node, move.from, standingSteps() + 1});
    overload_.noteMove(move.node, move.from, move.to);
    // Another program may mean anything by its data.
    if (header_.knowsOptions && isSaidToOverload != isOnDetour()) {
        findings_.report(Fault::WrongValue,
                         isSaidToOverload
                             ? "the move is said to leave a block overloaded, but the search has overloaded none"
                             : concat("the move leaves block ", *overload_.overloadedBlocks().begin(),
                                      " overloaded, but does not say so"));
    }
    noteStep(move.gain);
}

void SearchChecker::moves(const Moves& moves) {
    const std::uint32_t step = standingSteps() + 1;
    for (const Moves::Transfer transfer : moves.transfers) {
        if (transfer.from == transfer.to) continue;
        if (finder_) finder_->noteMoved(transfer.node);
        standing_.push_back({transfer.node, transfer.from, step});
        overload_.noteMove(transfer.node, transfer.from, transfer.to);
    }
    if (standingSteps() == step) noteStep(moves.gain);
}

void SearchChecker::rollback(const Rollback& rollback) {
    lastEvent_ = findings_.event();
    if (open_) overload_.noteMove(rollback.node, rollback.from, rollback.to);
    if (standing_.empty())
        return findings_.report(Fault::WrongRollback,
                                concat("node ", rollback.node + 1, " is rolled back, but no move is standing"));
    // Nodes that moved at once may go back in any order.
    for (auto moved = standing_.rbegin(); moved != standing_.rend() && moved->step == standingSteps(); ++moved) {
        if (moved->node != rollback.node) continue;
        std::swap(*moved, standing_.back());
        break;
    }
    const StandingMove latest = standing_.back();
    standing_.pop_back();
    if (latest.node == rollback.node && latest.from == rollback.to) return;
    findings_.report(Fault::WrongRollback, concat("the rollback takes node ", rollback.node + 1, " to block ",
                                                  rollback.to, ", but the latest standing move took node ",
                                                  latest.node + 1, " out of block ", latest.from));
}

std::uint32_t SearchChecker::end(Reason reason) {
    // A writer may count a `moves` event as one move, or as one for each node.
    const bool countsNodes = findings_.claim(Key::Kept) == static_cast<double>(standing_.size());
    const std::uint32_t kept = countsNodes ? static_cast<std::uint32_t>(standing_.size()) : standingSteps();
    findings_.compare(Fault::WrongValue, Key::Kept, kept);
    if (!open_ && header_.knowsRule) findings_.report(Fault::Unfinished, "a search ends that has not begun");
    if (open_) {
        rule_.end(reason);
        checkPrefix(findings_.event());
        checkKeptLimits();
    }
    close();
    return kept;
}

void SearchChecker::checkPrefix(EventIndex event) {
    if (!best_) return;
    // Other programs may prefer a later prefix of the same cut.
    if (model_.cut() <= best_->cut && (header_.ties != TieRule::Hashed || standingSteps() == best_->steps)) return;
    findings_.reportAt(
        event, Fault::WorsePrefix,
        concat("the search keeps ", counted(standingSteps(), "move"), " and the cut ", unit_.format(model_.cut()),
               ", but its lowest cut ", best_->cut > lowestCut_ ? "without overload " : "", "was ",
               unit_.format(best_->cut), ", after ", counted(best_->steps, "move")));
}

void SearchChecker::checkKeptLimits() {
    if (!overload_.limits().limitsAnyBlock() || !findings_.tests(Check::KeptLimits)) return;
    const NodeWeight growth = overload_.growth();
    if (growth <= 0) return;
    const NodeWeight left = model_.overload(overload_.limits());
    findings_.report(Fault::OverloadKept, concat("the search leaves an overload of ", nodeUnit_.format(left),
                                                 ", but it began with ", nodeUnit_.format(left - growth)));
}

void SearchChecker::abandon() {
    if (isStated() && header_.knowsRule)
        findings_.report(Fault::Unfinished, "the search before this event has no search_end");
    if (open_ && !countsOverloadedStates_) checkPrefix(lastEvent_);
    close();
}

void SearchChecker::close() {
    open_ = false;
    standing_.clear();
    if (finder_) finder_->forgetMoves();
}

}  // namespace levelscope
