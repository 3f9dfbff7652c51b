#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// A part of a run as it is played: the positions that are shown, each for the same time.
struct Leg {
    /// What is worth seeing beside the graph.
    enum class Subject { Weights, Search };

    /// Never empty, and rising.
    std::vector<EventIndex> stops;
    double seconds = 0;
    /// It passes over events, so none is pointed out.
    bool hurries = false;
    Subject subject = Subject::Search;
    /// It speaks of this contraction, which comes next, and not of the event that it stands at.
    std::optional<Merge> announces;
    /// Both are empty where the events' own captions are to be read.
    std::string title;
    std::string narration;

    /// Each event of the range.
    static Leg through(EventRange range, double seconds);

    double secondsPerStop() const { return seconds / static_cast<double>(stops.size()); }
    bool contains(EventIndex position) const { return position >= stops.front() && position <= stops.back(); }
};

/// A way through a run. No leg goes back before the end of the one before it.
using Route = std::vector<Leg>;

/// The search at the position, or else the next one that makes a move, or else the last. Empty if there is none.
Route routeThroughSearch(const Trace& trace, EventIndex position, bool skipsLosingTrials);

/// The searches that lower the cut, from the one at the position on.
Route routeThroughImprovements(const Trace& trace, EventIndex position, bool skipsLosingTrials);

}  // namespace levelscope
