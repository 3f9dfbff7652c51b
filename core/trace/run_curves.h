#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "events/event.h"

namespace levelscope {

struct TimelineSample {
    NodeId nodeCount = 0;
    EdgeWeight cut = kNoCut;
};

/// The lowest and the highest of some values. It starts empty.
struct ValueRange {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;

    bool isEmpty() const { return low > high; }
    void add(std::int64_t value) { add(ValueRange{value, value}); }
    void add(const ValueRange& other) {
        low = std::min(low, other.low);
        high = std::max(high, other.high);
    }
    bool operator==(const ValueRange&) const = default;
};

struct StepCounts {
    /// Contractions and levels of clusters.
    std::int64_t levelsMade = 0;
    std::int64_t levelsUndone = 0;
    /// Of searches, where a `moves` event counts as one.
    std::int64_t moves = 0;
};

/// What the timeline needs to draw any part of a run, and to count in it, while it reads few events.
struct RunCurves {
    static constexpr EventIndex kStretchEvents = 64;

    /// So many consecutive events.
    struct Stretch {
        StepCounts before;
        ValueRange nodeCount;
        /// Of the events that have a kept cut.
        ValueRange cut;
    };

    struct CutChange {
        EventIndex event = 0;
        EdgeWeight cut = kNoCut;
    };

    std::vector<Stretch> stretches;
    /// The kept cut is the cut without the moves that are rolled back later. It is kNoCut where there is no partition,
    /// or an unfinished one. The first change is at kBeforeStart.
    std::vector<CutChange> keptCut{{kBeforeStart, kNoCut}};
    /// The moves of searches that have not been rolled back.
    std::vector<EventIndex> keptMoves;
    /// The state after each event of the chunks whose long lists take too long to unpack, by the chunk's number.
    std::map<std::size_t, std::vector<TimelineSample>> samplesOfLongChunks;
};

}  // namespace levelscope
