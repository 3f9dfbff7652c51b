#include "trace/queries/search_walk.h"

#include <algorithm>

namespace levelscope {

std::size_t SearchWalk::movesUpTo(EventIndex position) const {
    return static_cast<std::size_t>(
        std::partition_point(steps.begin(), steps.end(), [&](const WalkStep& step) { return step.event <= position; }) -
        steps.begin());
}

std::size_t SearchWalk::bestPrefix(std::size_t moves) const {
    return moves == 0 ? 0 : moves - steps[moves - 1].statistic.p;
}

SearchWalk readSearch(const Trace& trace, const SearchRecord& search) {
    SearchWalk walk{.record = search,
                    .limit = trace.header.knowsLimit ? trace.parameters().limit : -1,
                    .rule = trace.parameters().stopping,
                    .knowsRule = trace.header.knowsRule};
    walk.steps.reserve(search.moves);
    StoppingRule rule(walk.rule);
    std::vector<std::size_t> standing;
    EventReader reader(trace.events);
    for (EventIndex index = search.begin; index <= search.end; ++index) {
        const Event& event = reader[index];
        if (event.type == EventType::SearchBegin) {
            walk.limit = event.limit;
            for (const std::int64_t node : event.list) walk.startNodes.push_back(static_cast<NodeId>(node));
        } else if (event.type == EventType::Move) {
            rule.update(event.gain);
            standing.push_back(walk.steps.size());
            walk.steps.push_back({index, event.u, event.from, event.to, event.gain, event.cut, rule.statistic()});
        } else if (event.type == EventType::Rollback && !standing.empty()) {
            walk.steps[standing.back()].undoneAt = index;
            standing.pop_back();
        }
    }
    return walk;
}

}  // namespace levelscope
