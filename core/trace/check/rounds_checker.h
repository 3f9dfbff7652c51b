#pragma once

#include <optional>

#include "trace/check/findings.h"
#include "trace/check/plain_model.h"

namespace levelscope {

/// Checks that unconstrained rounds, which ignore the limits on their way, end at their best state within them.
class RoundsChecker {
public:
    RoundsChecker(WeightUnits units, const PlainModel& model, Findings& findings)
        : units_(units), model_(model), findings_(findings) {}

    /// With the limits that hold around the rounds.
    void begin(const BlockLimits& around);
    /// After each `moves`, whether rounds are under way or not.
    void noteState();
    void end();

private:
    WeightUnits units_;
    const PlainModel& model_;
    Findings& findings_;
    /// Only while rounds are under way.
    std::optional<BlockLimits> around_;
    NodeWeight overloadBefore_ = 0;
    /// Of the states without overload.
    EdgeWeight lowestCut_ = INT64_MAX;
};

}  // namespace levelscope
