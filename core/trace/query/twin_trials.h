#pragma once

#include <vector>

#include "base/task_control.h"
#include "trace/trace.h"

namespace levelscope {

/// Two trials that started from the same graph.
struct SiblingTrials {
    TrialId first = 0;
    TrialId second = 0;
    /// Up to their next fork or their coarsest graph they contracted the same edges, in whatever order.
    bool areTwins = false;
    /// The event with which the second has made its last contraction of that stretch.
    EventIndex knownFrom = 0;
};

/// Pairs that are still contracting where the trace ends are left out.
std::vector<SiblingTrials> compareSiblingTrials(const Trace& trace, const TaskControl& control = {});

}  // namespace levelscope
