#include "trace/query/range_statistics.h"

#include <algorithm>

#include "trace/query/curves.h"

namespace levelscope {
namespace {

StepCounts stepsUpTo(const Trace& trace, EventIndex position) {
    if (position < 0) return {};
    const EventIndex stretch = position / RunCurves::kStretchEvents;
    StepCounts counts = trace.index.curves.stretches[static_cast<std::size_t>(stretch)].before;
    EventReader reader(trace.events);
    for (EventIndex index = stretch * RunCurves::kStretchEvents; index <= position; ++index) {
        const Event& event = reader[index];
        const auto* moves = event.as<Moves>();
        if (event.is<Contract, Coarsen>()) ++counts.levelsMade;
        if (event.is<Uncontract, Project>()) ++counts.levelsUndone;
        if (event.is<Move>() ||
            (moves != nullptr && moves->changeCount() > 0 && trace.index.searchAt(index) != nullptr))
            ++counts.moves;
    }
    return counts;
}

}  // namespace

RangeStatistics statisticsOf(const Trace& trace, EventRange range) {
    const TraceIndex& index = trace.index;
    const StepCounts before = stepsUpTo(trace, range.first - 1);
    const StepCounts after = stepsUpTo(trace, range.last);
    const std::vector<EventIndex>& kept = index.curves.keptMoves;
    const auto firstSearch = std::partition_point(index.searches.begin(), index.searches.end(),
                                                  [&](const SearchRecord& search) { return search.end < range.first; });
    const auto endSearch = std::partition_point(firstSearch, index.searches.end(),
                                                [&](const SearchRecord& search) { return search.begin <= range.last; });
    return {.events = range.last - range.first + 1,
            .steps = {.levelsMade = after.levelsMade - before.levelsMade,
                      .levelsUndone = after.levelsUndone - before.levelsUndone,
                      .moves = after.moves - before.moves},
            .keptMoves = std::upper_bound(kept.begin(), kept.end(), range.last) -
                         std::lower_bound(kept.begin(), kept.end(), range.first),
            .searches = endSearch - firstSearch,
            .improvingSearches =
                std::count_if(firstSearch, endSearch, [](const SearchRecord& search) { return search.gain > 0; }),
            .keptCutBefore = keptCutAt(index, range.first - 1),
            .keptCutAfter = keptCutAt(index, range.last)};
}

}  // namespace levelscope
