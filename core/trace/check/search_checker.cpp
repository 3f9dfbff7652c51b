#include "trace/check/search_checker.h"

#include <cmath>
#include <utility>

#include "base/text.h"

namespace levelscope {

void SearchChecker::Spread::add(double value) {
    const double before = value - mean;
    mean += before / ++count;
    squares += before * (value - mean);
}

SearchChecker::SearchChecker(const TraceHeader& header, const Graph& graph, Findings& findings)
    : header_(header), unit_(graph.units().edge), findings_(findings), movedIn_(graph.nodeCount(), 0) {}

void SearchChecker::begin(EdgeWeight cut, bool stated) {
    abandon();
    open_ = mayGoOn_ = true;
    mayStop_ = reportedOverrun_ = false;
    stated_ = stated;
    ++number_;
    bestCut_ = cut;
    bestPrefix_ = 0;
    streak_ = whole_ = {};
    lhs_ = rhs_ = 0;
}

void SearchChecker::move(const Move& move, EdgeWeight cutAfter) {
    if (stated_ && std::exchange(movedIn_[move.node], number_) == number_) {
        findings_.report(concat("node ", move.node + 1, " moves a second time in one search"));
    }
    if (stated_ && !mayGoOn_ && !std::exchange(reportedOverrun_, true)) {
        findings_.report("the search goes on, although the stopping rule fired after the move before");
    }
    standing_.emplace_back(move.node, move.from);
    whole_.add(unit_.toReal(move.gain));
    streak_.add(unit_.toReal(move.gain));
    if (cutAfter < bestCut_) {
        bestCut_ = cutAfter;
        bestPrefix_ = standing_.size();
        streak_ = {};
    }
    if (header_.knowsRule) checkStatistic();
}

void SearchChecker::checkStatistic() {
    constexpr double kTolerance = 1e-5;  // other programs print few digits
    const StoppingParameters& rule = header_.parameters.stopping;
    const double variance = rule.variance == VarianceScope::Streak ? streak_.variance() : whole_.variance();
    lhs_ = streak_.count * streak_.mean * streak_.mean;
    rhs_ = std::isinf(rule.alpha) ? rule.alpha : rule.alpha * variance + rule.beta;
    findings_.compare(Key::P, streak_.count);
    findings_.compare(Key::Mean, streak_.mean, kTolerance);
    findings_.compare(Key::Variance, variance, kTolerance);
    findings_.compare(Key::Lhs, lhs_, kTolerance);
    findings_.compare(Key::Rhs, rhs_, kTolerance);
    if (rule.rule == StopRule::FruitlessMoves) {
        mayStop_ = streak_.count >= rule.fruitlessMoves;
        mayGoOn_ = !mayStop_;
    } else {
        mayStop_ = lhs_ > rhs_ * (1 - 1e-9);
        mayGoOn_ = lhs_ <= rhs_ * (1 + 1e-9) + 1e-20 * whole_.squares;
    }
}

void SearchChecker::rollback(const Rollback& rollback) {
    if (standing_.empty()) {
        findings_.report(concat("node ", rollback.node + 1, " is rolled back, but no move is standing"));
        return;
    }
    const auto [node, block] = standing_.back();
    standing_.pop_back();
    if (node == rollback.node && block == rollback.to) return;
    findings_.report(concat("the rollback takes node ", rollback.node + 1, " to block ", rollback.to,
                            ", but the latest standing move took node ", node + 1, " out of block ", block));
}

std::uint32_t SearchChecker::end(Reason reason, EdgeWeight cut) {
    const auto kept = static_cast<std::uint32_t>(standing_.size());
    findings_.compare(Key::Kept, kept);
    if (!open_ && header_.knowsRule) findings_.report("a search ends that has not begun");
    if (open_ && header_.knowsRule) {
        if (reason == Reason::Rule && !mayStop_) {
            findings_.report(concat("the rule is given as the reason, but it has not fired: lhs is ", shownNumber(lhs_),
                                    " and rhs ", shownNumber(rhs_)));
        }
        if (reason == Reason::Exhausted && !mayGoOn_) {
            findings_.report("the reason is given as exhausted, but the stopping rule has fired");
        }
        // Other programs may prefer a later prefix of the same cut.
        if (cut != bestCut_ || (header_.method == Method::NLevel && kept != bestPrefix_)) {
            findings_.report(concat("the search keeps ", counted(kept, "move"), " and the cut ", unit_.format(cut),
                                    ", but its lowest cut was ", unit_.format(bestCut_), ", after ",
                                    counted(bestPrefix_, "move")));
        }
    }
    open_ = false;
    standing_.clear();
    return kept;
}

void SearchChecker::abandon() {
    if (open_ && stated_ && header_.knowsRule) findings_.report("the search before this event has no search_end");
    open_ = false;
    standing_.clear();
}

}  // namespace levelscope
