#include "explain/stopping/all_walks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "explain/stopping/funnel.h"

namespace levelscope {
namespace {

/// Numbers up to 2⁷ are kept exactly, and larger ones to within 1 %.
float toSevenBits(double value) {
    int exponent = 0;
    const double mantissa = std::frexp(value, &exponent);
    return static_cast<float>(std::ldexp(std::round(mantissa * 128), exponent - 7));
}

}  // namespace

AllWalks collectWalks(const Trace& trace, const TaskControl& control) {
    const std::vector<SearchRecord>& searches = trace.index.searches;
    const WeightUnit unit = trace.graph().units().edge;
    AllWalks all;
    std::map<std::tuple<bool, float, float, float, float>, AllWalks::Stroke> strokes;
    EventReader reader(trace.events);
    for (std::size_t search = 0; search < searches.size(); ++search) {
        if (search % 256 == 0) control.report(static_cast<double>(search) / static_cast<double>(searches.size()));
        if (searches[search].moves == 0) continue;
        const SearchWalk walk = readSearch(trace, searches[search], reader);
        for (const Streak& streak : streaksOf(walk, walk.steps.size())) {
            all.climbed += streak.climb > 0 ? 1 : 0;
            all.cameBack += streak.comesBack() ? 1 : 0;
            const std::size_t last = streak.length + (streak.endsInImprovement ? 1 : 0);
            AllWalks::Point from;
            for (std::size_t p = 1; p <= last; ++p) {
                const float moves = toSevenBits(static_cast<double>(p));
                if (moves == from.moves && p < last) continue;
                const EdgeWeight height = heightInStreak(walk, streak, p);
                const AllWalks::Point to{moves, toSevenBits(unit.toReal(height))};
                const auto entry =
                    strokes.try_emplace({streak.comesBack(), from.moves, from.height, to.moves, to.height},
                                        AllWalks::Stroke{from, to, streak.comesBack(), 0, search});
                ++entry.first->second.count;
                from = to;
            }
        }
    }
    for (const auto& [key, stroke] : strokes) {
        all.strokes.push_back(stroke);
        all.mostMoves = std::max(all.mostMoves, stroke.to.moves);
    }
    return all;
}

}  // namespace levelscope
