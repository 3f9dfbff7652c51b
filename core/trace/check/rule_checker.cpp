#include "trace/check/rule_checker.h"

#include <cmath>
#include <utility>

#include "base/text.h"

namespace levelscope {

void RuleChecker::Spread::add(Gain gain, WeightUnit unit) {
    if (count == 0) first = gain;
    sum += gain;
    const double value = unit.toReal(gain - first);
    const double before = value - meanFromFirst;
    meanFromFirst += before / ++count;
    squares += before * (value - meanFromFirst);
}

void RuleChecker::begin() {
    mayGoOn_ = true;
    mayStop_ = isAtMaxWalk_ = reportedOverrun_ = false;
    streak_ = whole_ = {};
    lhs_ = rhs_ = 0;
}

void RuleChecker::step(Gain gain, bool improves, bool isStatedSearch) {
    if (!header_.knowsRule) return;
    findings_.tests(Check::StoppingRule);
    if (isStatedSearch && (!mayGoOn_ || isAtMaxWalk_) && !std::exchange(reportedOverrun_, true)) {
        findings_.report(Fault::WrongStop, concat("the search goes on, although ",
                                                  mayGoOn_ ? "it reached its maximum walk" : "the stopping rule fired",
                                                  " after the move before"));
    }
    whole_.add(gain, unit_);
    streak_.add(gain, unit_);
    if (improves) streak_ = {};

    constexpr double kTolerance = 1e-5;  // other programs print few digits
    const StoppingParameters& rule = header_.parameters.stopping;
    const double variance = rule.variance == VarianceScope::Streak ? streak_.variance() : whole_.variance();
    const double mean = streak_.mean(unit_);
    lhs_ = streak_.count * mean * mean;
    rhs_ = std::isinf(rule.alpha) ? rule.alpha : rule.alpha * variance + rule.beta;
    findings_.compare(Fault::WrongStatistic, Key::P, streak_.count);
    findings_.compare(Fault::WrongStatistic, Key::Mean, mean, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Variance, variance, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Lhs, lhs_, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Rhs, rhs_, kTolerance);
    if (rule.rule == StopRule::FruitlessMoves) {
        mayStop_ = streak_.count >= rule.fruitlessMoves;
        mayGoOn_ = !mayStop_;
    } else {
        // Only an overloaded state is below the best cut without being an improvement.
        const bool isBelowBest = streak_.sum > 0;
        mayStop_ = !isBelowBest && lhs_ > rhs_ * (1 - 1e-9);
        mayGoOn_ = isBelowBest || lhs_ <= rhs_ * (1 + 1e-9);
    }
    isAtMaxWalk_ = streak_.count >= rule.maxWalk;
}

void RuleChecker::end(Reason reason) {
    if (!header_.knowsRule) return;
    if (reason == Reason::Rule && !mayStop_) {
        findings_.report(Fault::WrongStop, concat("the rule is given as the reason, but it has not fired: ",
                                                  streak_.sum > 0 ? "the cut is below the best"
                                                                  : concat("lhs is ", shownNumber(lhs_), " and rhs ",
                                                                           shownNumber(rhs_))));
    }
    if (reason != Reason::Exhausted && reason != Reason::MaxWalk) return;
    const auto report = [&](const std::string& truth) {
        findings_.report(Fault::WrongStop, concat("the reason is given as ", kReasonNames[reason], ", but ", truth));
    };
    if (!mayGoOn_) return report("the stopping rule has fired");
    if (reason == Reason::Exhausted && isAtMaxWalk_) return report("the search has reached its maximum walk");
    if (reason == Reason::MaxWalk && !isAtMaxWalk_)
        report(concat("the maximum walk is not reached after ",
                      counted(static_cast<std::size_t>(streak_.count), "move"), " without an improvement"));
}

}  // namespace levelscope
