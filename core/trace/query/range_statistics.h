#pragma once

#include "trace/trace.h"

namespace levelscope {

/// What happens in some consecutive events, in losing trials too.
struct RangeStatistics {
    EventIndex events = 0;
    StepCounts steps;
    /// Of steps.moves, those that are never rolled back, not even after the range.
    std::int64_t keptMoves = 0;
    /// Those that have an event in the range, and of these the ones that end with a lower cut than they began with.
    std::int64_t searches = 0;
    std::int64_t improvingSearches = 0;
    /// Before the first event and after the last; either may be kNoCut.
    EdgeWeight keptCutBefore = kNoCut;
    EdgeWeight keptCutAfter = kNoCut;
};

/// The range must be events of the trace.
RangeStatistics statisticsOf(const Trace& trace, EventRange range);

}  // namespace levelscope
