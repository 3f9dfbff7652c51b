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

EdgeWeight heightInStreak(const SearchWalk& walk, const Streak& streak, std::size_t p) {
    const EdgeWeight height = walk.cutAfter(streak.start + p) - walk.cutAfter(streak.start);
    return p <= streak.length ? std::max<EdgeWeight>(height, 0) : height;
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
    SearchWalk stopped{.record = walk.record, .rule = rule, .knowsRule = true, .mayOverload = walk.mayOverload};
    StoppingRule test(rule);
    Reason stop = Reason::Unstated;
    for (std::size_t move = 0; move < walk.steps.size() && stop == Reason::Unstated; ++move) {
        stopped.steps.emplace_back(walk.steps[move]).submitTo(test);
        stop = stopped.steps.back().stop;
    }

    SearchRecord& record = stopped.record;
    record.moves = static_cast<std::uint32_t>(stopped.steps.size());
    record.kept = static_cast<std::uint32_t>(stopped.bestPrefix(record.moves));
    record.gain = record.startCut - stopped.cutAfter(record.kept);
    record.reason = stop == Reason::Unstated && walk.record.reason == Reason::Exhausted ? Reason::Exhausted : stop;
    return stopped;
}

}  // namespace levelscope
