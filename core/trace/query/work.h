#pragma once

#include <array>
#include <vector>

#include "base/task_control.h"
#include "trace/trace.h"

// Where a run's work went.

namespace levelscope {

struct WorkSum {
    std::uint64_t searches = 0;
    std::uint64_t moves = 0;
    std::uint64_t kept = 0;
    /// Moves of gain 0 that were rolled back.
    std::uint64_t plateauMoves = 0;
    /// The `moves` events outside searches that change the cut. Only byNodeCount has them, and their gain.
    std::uint64_t simultaneousMoves = 0;
    Gain gain = 0;

    void add(const SearchRecord& search);
};

/// Of a refiner that makes no searches.
struct StepSum {
    std::uint64_t steps = 0;
    Gain gain = 0;
};

struct WorkSummary {
    /// Over all trials.
    WorkSum total;
    StepSum flows;
    StepSum unconstrainedRounds;
    std::uint64_t improvingSearches = 0;
    std::uint64_t searchesToMaxWalk = 0;
    bool hasTrials = false;
    /// Entry i has the searches whose number of moves has i binary digits: 0, 1, 2–3, 4–7, …
    std::vector<WorkSum> byLength;
    /// The same by their node count, and only for trials that have not lost: what the result is made of.
    std::vector<WorkSum> byNodeCount;
    /// For each entry of byNodeCount, its search or `moves` event of the highest gain, or kNoEvent.
    std::vector<EventIndex> bestSearchByNodeCount;
    /// The cut along those trials, from the coarsest graph on: a point for each change.
    std::vector<TimelineSample> cutByLevel;
};

WorkSummary summarizeWork(const Trace& trace);

/// How often each input node was moved, by itself or as part of a coarse node.
struct MoveHeat {
    std::vector<std::uint32_t> tried;
    std::vector<std::uint32_t> kept;
};

MoveHeat measureHeat(const Trace& trace, const TaskControl& control = {});

}  // namespace levelscope
