#include "explain/routes/route.h"

#include <algorithm>
#include <numeric>

namespace levelscope {
namespace {

/// Slow enough to follow each move, unless the search would then last longer than this.
Leg legOfSearch(const SearchRecord& search, double eventsPerSecond, double mostSeconds) {
    const auto events = static_cast<double>(search.end - search.begin + 1);
    return Leg::through({search.begin, search.end}, std::min(events / eventsPerSecond, mostSeconds));
}

}  // namespace

Leg Leg::through(EventRange range, double seconds) {
    Leg leg{.stops = std::vector<EventIndex>(static_cast<std::size_t>(range.last - range.first + 1)),
            .seconds = seconds};
    std::iota(leg.stops.begin(), leg.stops.end(), range.first);
    return leg;
}

Route routeThroughSearch(const Trace& trace, EventIndex position, bool skipsLosingTrials) {
    const SearchRecord* chosen = nullptr;
    for (const SearchRecord& search : trace.index.searches) {
        if (search.moves == 0 || (skipsLosingTrials && trace.index.losingAncestor(search.trial) != 0)) continue;
        chosen = &search;
        if (search.end >= position) break;
    }
    return chosen != nullptr ? Route{legOfSearch(*chosen, 1.5, 40)} : Route();
}

Route routeThroughImprovements(const Trace& trace, EventIndex position, bool skipsLosingTrials) {
    Route route;
    for (const SearchRecord& search : trace.index.searches) {
        if (search.gain > 0 && search.end > position &&
            (!skipsLosingTrials || trace.index.losingAncestor(search.trial) == 0))
            route.push_back(legOfSearch(search, 3, 15));
    }
    return route;
}

}  // namespace levelscope
