#pragma once

#include <vector>

#include "base/task_control.h"
#include "trace/trace.h"

namespace levelscope {

/// The streaks of all searches of a run, each laid from its best cut. Where many take the same way, one stroke stands
/// for them, so that the size of the picture does not grow with that of the run.
struct AllWalks {
    struct Point {
        /// Since the last improvement.
        float moves = 0;
        /// The cut above the best, in the units of the graph's file.
        float height = 0;
    };

    struct Stroke {
        Point from;
        Point to;
        bool comesBack = false;
        std::uint32_t count = 0;
        /// The place in TraceIndex::searches of the first search that takes it.
        std::size_t search = 0;
    };

    /// Those of streaks that came back are last.
    std::vector<Stroke> strokes;
    /// Streaks that rose above their best cut, and those of them that went on to a better one.
    std::uint64_t climbed = 0;
    std::uint64_t cameBack = 0;
    float mostMoves = 0;
};

AllWalks collectWalks(const Trace& trace, const TaskControl& control = {});

}  // namespace levelscope
