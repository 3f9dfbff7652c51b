#pragma once

#include <vector>

#include "trace/query/curves.h"
#include "trace/query/range_statistics.h"

namespace levelscope::test {

/// The timeline's curves, worked out in the plainest way. For the kept cut, the run is played without the moves that
/// are rolled back, and the cut is summed from the input graph.
class NaiveCurves {
public:
    explicit NaiveCurves(const Trace& trace);

    EdgeWeight keptCutAt(EventIndex position) const { return at(position).keptCut; }
    /// Both ends are included.
    CurveColumn columnOf(EventIndex first, EventIndex last) const;
    RangeStatistics statisticsOf(EventRange range) const;

private:
    struct Step {
        NodeId nodeCount = 0;
        EdgeWeight cut = kNoCut;
        EdgeWeight keptCut = kNoCut;
        StepCounts counts;
        bool isUndone = false;
    };

    const Step& at(EventIndex position) const { return steps_.at(static_cast<std::size_t>(position + 1)); }

    std::vector<SearchRecord> searches_;
    /// The first is the state before the run.
    std::vector<Step> steps_;
};

}  // namespace levelscope::test
