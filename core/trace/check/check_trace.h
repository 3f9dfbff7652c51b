#pragma once

#include "base/task_control.h"
#include "trace/check/findings.h"
#include "trace/event_values.h"

namespace levelscope {

struct CheckReport {
    enum class Outcome {
        Passed,
        Failed,
        /// It could run, but the trace does not claim it and nobody asked for it.
        NotClaimed,
        /// The trace lacks what needsOf() names.
        CouldNotRun,
    };

    Check check;
    Outcome outcome;
    std::size_t violationCount = 0;
    bool isClaimed = false;
};

inline constexpr Names<CheckReport::Outcome, 4> kCheckOutcomeNames{
    {"passed", "failed", "not_claimed", "could_not_run"}};

/// The violations of one kind.
struct FaultGroup {
    Fault fault;
    std::size_t count = 0;
    /// The places in CheckResult::violations of those that are listed; never empty.
    std::vector<std::size_t> listed;
};

struct CheckResult {
    /// The first ones, in the order of their events.
    std::vector<Violation> violations;
    std::size_t violationCount = 0;
    /// In the order of their first events.
    std::vector<FaultGroup> groups;
    /// One for each check there is.
    std::vector<CheckReport> checks;
};

class Checker;

/// Runs the checks that a trace claims, and those in `also`, on its events as they come.
class TraceCheck {
public:
    /// The trace must outlive it.
    TraceCheck(const Trace& trace, const CheckSet& also);
    ~TraceCheck();

    void take(const EventValues& values);
    CheckResult finish();

private:
    const Trace& trace_;
    std::unique_ptr<Checker> checker_;
    bool hasMetImpossible_ = false;
};

/// The same for a trace that is in memory.
CheckResult checkTrace(const Trace& trace, const TaskControl& control = {}, const CheckSet& also = {});

}  // namespace levelscope
