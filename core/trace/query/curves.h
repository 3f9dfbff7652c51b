#pragma once

#include <span>
#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// The cut without the moves that are rolled back later; kNoCut where there is no finished partition.
EdgeWeight keptCutAt(const TraceIndex& index, EventIndex position);

/// The values that the timeline's curves take at some consecutive positions. The cuts are empty where there are none.
struct CurveColumn {
    ValueRange nodeCount;
    ValueRange keptCut;
    /// With the moves that are undone.
    ValueRange cut;
};

/// Column i has the positions from edges[i] to edges[i + 1], both included; the edges must not fall. The kept cut is
/// exact. So are the others, except that a column of more than RunCurves::kStretchEvents events is widened to whole
/// stretches. So it reads at most so many events for each column, however long the run is.
std::vector<CurveColumn> readCurves(const Trace& trace, std::span<const EventIndex> edges);

}  // namespace levelscope
