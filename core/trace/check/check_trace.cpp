#include "trace/check/check_trace.h"

#include <algorithm>

#include "trace/check/checker.h"

namespace levelscope {

TraceCheck::TraceCheck(const Trace& trace, const CheckSet& also) : trace_(trace) {
    CheckSet checks = claimedChecks(trace.header);
    checks.insert(also.begin(), also.end());
    checker_ = std::make_unique<Checker>(trace.header, trace.graph(), checks);
}

TraceCheck::~TraceCheck() = default;

void TraceCheck::take(const EventValues& values) {
    if (hasMetImpossible_) return;
    Claims claims;
    for (const Key key : keysOf(values.event().type())) {
        if (values.knows(key)) claims[static_cast<std::size_t>(key)] = values.number(key);
    }
    try {
        checker_->check(values.event(), claims);
    } catch (ImpossibleEvent& impossible) {
        checker_->findings().report(Fault::ImpossibleEvent, std::move(impossible.message));
        hasMetImpossible_ = true;
    }
    checker_->findings().falseClaims.clear();
}

CheckResult TraceCheck::finish() {
    Findings& findings = checker_->findings();
    if (trace_.impossibleEvent)
        findings.reportAt(trace_.impossibleEvent->event, Fault::ImpossibleEvent, trace_.impossibleEvent->message);
    const CheckSet claimed = claimedChecks(trace_.header);
    CheckResult result{std::move(findings.violations)};
    std::stable_sort(result.violations.begin(), result.violations.end(),
                     [](const Violation& a, const Violation& b) { return a.event < b.event; });
    for (std::size_t i = 0; i < result.violations.size(); ++i) {
        const Fault fault = result.violations[i].fault;
        auto group = std::find_if(result.groups.begin(), result.groups.end(),
                                  [&](const FaultGroup& g) { return g.fault == fault; });
        if (group == result.groups.end()) group = result.groups.insert(group, {fault, findings.counts[fault], {}});
        group->listed.push_back(i);
    }
    for (std::size_t i = 0; i < kCheckNames.size(); ++i) {
        using Outcome = CheckReport::Outcome;
        const auto check = static_cast<Check>(i);
        std::size_t count = 0;
        for (const FaultGroup& group : result.groups) count += checkOf(group.fault) == check ? group.count : 0;
        const Outcome outcome = !findings.hadOccasion(check) ? Outcome::CouldNotRun
                                : !findings.isOn(check)      ? Outcome::NotClaimed
                                : count > 0                  ? Outcome::Failed
                                                             : Outcome::Passed;
        result.checks.push_back({check, outcome, count, claimed.contains(check)});
        result.violationCount += count;
    }
    return result;
}

CheckResult checkTrace(const Trace& trace, const TaskControl& control, const CheckSet& also) {
    TraceCheck check(trace, also);
    EventValues values(trace);
    forEachEvent(trace.events, control, [&](EventIndex index, const Event& event) {
        values.advanceTo(index, event);
        check.take(values);
    });
    return check.finish();
}

}  // namespace levelscope
