#include "trace/check/check_trace.h"

#include <algorithm>

#include "trace/check/checker.h"
#include "trace/event_values.h"

namespace levelscope {
namespace {

void followEvents(const Trace& trace, Checker& checker, const TaskControl& control) {
    Findings& findings = checker.findings();
    EventValues values(trace);
    try {
        forEachEvent(trace.events, control, [&](EventIndex index, const Event& event) {
            values.advanceTo(index, event);
            Claims claims;
            for (const Key key : keysOf(event.type())) {
                if (values.knows(key)) claims[static_cast<std::size_t>(key)] = values.number(key);
            }
            checker.check(event, claims);
            findings.falseClaims.clear();
        });
    } catch (ImpossibleEvent& impossible) {
        findings.report(Fault::ImpossibleEvent, std::move(impossible.message));
    }
    if (trace.impossibleEvent)
        findings.reportAt(trace.impossibleEvent->event, Fault::ImpossibleEvent, trace.impossibleEvent->message);
}

}  // namespace

CheckResult checkTrace(const Trace& trace, const TaskControl& control, const CheckSet& also) {
    const CheckSet claimed = claimedChecks(trace.header);
    CheckSet checks = claimed;
    checks.insert(also.begin(), also.end());
    Checker checker(trace.header, trace.graph(), checks);
    followEvents(trace, checker, control);

    Findings& findings = checker.findings();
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

}  // namespace levelscope
