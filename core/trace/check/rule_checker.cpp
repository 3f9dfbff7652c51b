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
    mayStop_ = reportedOverrun_ = false;
    streak_ = whole_ = {};
    lhs_ = rhs_ = 0;
}

void RuleChecker::step(Gain gain, bool improves, bool isStatedSearch) {
    if (!header_.knowsRule) return;
    findings_.tests(Check::StoppingRule);
    if (isStatedSearch && !mayGoOn_ && !std::exchange(reportedOverrun_, true))
        findings_.report(Fault::WrongStop,
                         "the search goes on, although the stopping rule fired after the move before");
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
        mayStop_ = lhs_ > rhs_ * (1 - 1e-9);
        mayGoOn_ = lhs_ <= rhs_ * (1 + 1e-9);
    }
}

void RuleChecker::end(Reason reason) {
    if (!header_.knowsRule) return;
    if (reason == Reason::Rule && !mayStop_) {
        findings_.report(Fault::WrongStop, concat("the rule is given as the reason, but it has not fired: lhs is ",
                                                  shownNumber(lhs_), " and rhs ", shownNumber(rhs_)));
    }
    if (reason == Reason::Exhausted && !mayGoOn_)
        findings_.report(Fault::WrongStop, "the reason is given as exhausted, but the stopping rule has fired");
}

}  // namespace levelscope
