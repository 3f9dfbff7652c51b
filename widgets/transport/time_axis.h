#pragma once

#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// Where the positions of a run lie along the timeline. Each event takes one unit, but a level of clusters gets more:
/// it is a single event among thousands of moves, and could otherwise be neither seen nor hit.
class TimeAxis {
public:
    TimeAxis() = default;
    explicit TimeAxis(const Trace& trace);

    double timeOf(EventIndex position) const;
    /// The nearest position of the run.
    EventIndex positionAt(double time) const;

private:
    std::vector<EventIndex> levelEvents_;
    double levelWidth_ = 0;
    EventIndex lastEvent_ = kBeforeStart;
};

}  // namespace levelscope
