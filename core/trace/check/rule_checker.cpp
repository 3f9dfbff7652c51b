#include "trace/check/rule_checker.h"

#include <cmath>
#include <utility>

#include "base/text.h"

namespace levelscope {

void RuleChecker::Spread::add(double value) {
    const double before = value - mean;
    mean += before / ++count;
    squares += before * (value - mean);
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
    whole_.add(unit_.toReal(gain));
    streak_.add(unit_.toReal(gain));
    if (improves) streak_ = {};

    constexpr double kTolerance = 1e-5;  // other programs print few digits
    const StoppingParameters& rule = header_.parameters.stopping;
    const double variance = rule.variance == VarianceScope::Streak ? streak_.variance() : whole_.variance();
    lhs_ = streak_.count * streak_.mean * streak_.mean;
    rhs_ = std::isinf(rule.alpha) ? rule.alpha : rule.alpha * variance + rule.beta;
    findings_.compare(Fault::WrongStatistic, Key::P, streak_.count);
    findings_.compare(Fault::WrongStatistic, Key::Mean, streak_.mean, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Variance, variance, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Lhs, lhs_, kTolerance);
    findings_.compare(Fault::WrongStatistic, Key::Rhs, rhs_, kTolerance);
    if (rule.rule == StopRule::FruitlessMoves) {
        mayStop_ = streak_.count >= rule.fruitlessMoves;
        mayGoOn_ = !mayStop_;
    } else {
        mayStop_ = lhs_ > rhs_ * (1 - 1e-9);
        mayGoOn_ = lhs_ <= rhs_ * (1 + 1e-9) + 1e-20 * whole_.squares;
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
