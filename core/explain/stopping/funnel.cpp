#include "explain/stopping/funnel.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

double funnelHeight(double p, double variance, const StoppingParameters& rule) {
    return std::isinf(rule.alpha) ? rule.alpha : std::sqrt(p * (rule.alpha * variance + rule.beta));
}

bool hasFunnel(const SearchWalk& walk) {
    return walk.knowsRule && walk.rule.rule == StopRule::RandomWalk && std::isfinite(walk.rule.alpha);
}

std::vector<Streak> streaksOf(const SearchWalk& walk, std::size_t moves) {
    std::vector<Streak> streaks(1);
    for (std::size_t move = 1; move <= moves; ++move) {
        Streak& streak = streaks.back();
        if (walk.steps[move - 1].statistic.p == 0) {
            streak.endsInImprovement = true;
            streaks.push_back({.start = move});
        } else {
            ++streak.length;
            streak.climb = std::max(streak.climb, walk.cutAfter(move) - walk.cutAfter(streak.start));
        }
    }
    return streaks;
}

double funnelEdge(const SearchWalk& walk, const Streak& streak, double p, WeightUnit unit) {
    const auto varianceAfter = [&](double moves) {
        const std::size_t known = std::min(static_cast<std::size_t>(std::max(moves, 1.0)), streak.length);
        return streak.start + known > 0 ? walk.steps[streak.start + known - 1].statistic.variance : 0;
    };
    const double before = std::floor(p);
    const double variance = std::lerp(varianceAfter(before), varianceAfter(before + 1), p - before);
    return unit.toReal(walk.cutAfter(streak.start)) + funnelHeight(p, variance, walk.rule);
}

SearchWalk stoppedBy(const SearchWalk& walk, const StoppingParameters& rule) {
    SearchWalk stopped{.record = walk.record, .rule = rule, .knowsRule = true};
    StoppingRule test(rule);
    bool fires = false;
    for (std::size_t move = 0; move < walk.steps.size() && !fires; ++move) {
        test.update(walk.steps[move].gain);
        stopped.steps.push_back(walk.steps[move]);
        stopped.steps.back().statistic = test.statistic();
        fires = test.shouldStop();
    }

    SearchRecord& record = stopped.record;
    record.moves = static_cast<std::uint32_t>(stopped.steps.size());
    record.kept = static_cast<std::uint32_t>(stopped.bestPrefix(record.moves));
    record.gain = record.startCut - stopped.cutAfter(record.kept);
    record.reason = fires                                     ? Reason::Rule
                    : walk.record.reason == Reason::Exhausted ? Reason::Exhausted
                                                              : Reason::Unstated;
    return stopped;
}

}  // namespace levelscope
