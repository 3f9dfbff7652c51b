#include "trace/query/search_walk.h"

#include <algorithm>

#include "events/event_details.h"

namespace levelscope {

void WalkStep::submitTo(StoppingRule& rule) {
    rule.update(gain, overloads);
    statistic = rule.statistic();
    stop = rule.fires() ? Reason::Rule : rule.shouldStop() ? Reason::MaxWalk : Reason::Unstated;
}

std::size_t SearchWalk::movesUpTo(EventIndex position) const {
    return static_cast<std::size_t>(
        std::partition_point(steps.begin(), steps.end(), [&](const WalkStep& step) { return step.event <= position; }) -
        steps.begin());
}

bool SearchWalk::holds(NodeId node, EventIndex position) const {
    return std::any_of(held.begin(), held.end(), [&](HeldNode h) { return h.node == node && h.after <= position; });
}

std::size_t SearchWalk::bestPrefix(std::size_t moves) const {
    return moves == 0 ? 0 : moves - steps[moves - 1].statistic.p;
}

std::size_t SearchWalk::deepestOverload(std::size_t moves) const {
    const std::size_t best = bestPrefix(moves);
    std::size_t deepest = best;
    for (std::size_t made = 1; made <= moves; ++made) deepest = cutAfter(made) < cutAfter(deepest) ? made : deepest;
    return deepest == best ? 0 : deepest;
}

SearchWalk readSearch(const Trace& trace, const SearchRecord& search) {
    EventReader reader(trace.events);
    return readSearch(trace, search, reader);
}

SearchWalk readSearch(const Trace& trace, const SearchRecord& search, EventReader& reader) {
    SearchWalk walk{.record = search,
                    .limits = trace.limitsAt(search.begin),
                    .rule = trace.parameters().stopping,
                    .knowsRule = trace.header.knowsRule,
                    .mayOverload = trace.parameters().mayOverload};
    walk.steps.reserve(search.moves);
    StoppingRule rule(walk.rule);
    // A step stands here once for each of its nodes.
    std::vector<std::size_t> standing;
    for (EventIndex index = search.begin; index <= search.end; ++index) {
        const Event& event = reader[index];
        if (!event.data.empty() && event.is<Move, SearchEnd>()) {
            for (const NodeId node : readHeldNodes(event.data, trace.graph().nodeCount()))
                walk.held.push_back({node, walk.steps.empty() ? search.begin : walk.steps.back().event, index});
        }
        if (const auto* begin = event.as<SearchBegin>()) {
            if (begin->limit >= 0) walk.limits = BlockLimits(begin->limit);
            walk.startNodes.assign(begin->startNodes.begin(), begin->startNodes.end());
            const PassDetails pass = readPassDetails(event.data);
            walk.pass = pass.number;
            walk.patience = pass.patience;
        } else if (const auto* move = event.as<Move>()) {
            standing.push_back(walk.steps.size());
            walk.steps.push_back({index, move->node, move->from, move->to, move->gain, event.cut});
            walk.steps.back().overloads = readOverloads(event.data);
            walk.steps.back().submitTo(rule);
        } else if (const auto* moves = event.as<Moves>(); moves != nullptr && moves->changeCount() > 0) {
            for (const auto [node, from, to] : moves->transfers) {
                if (from == to) continue;
                if (walk.steps.empty() || walk.steps.back().event != index) {
                    walk.steps.push_back({index, node, from, to, moves->gain, event.cut});
                    walk.steps.back().submitTo(rule);
                } else {
                    walk.companions.push_back(node);
                    ++walk.steps.back().companionCount;
                }
                standing.push_back(walk.steps.size() - 1);
            }
        } else if (event.is<Rollback>() && !standing.empty()) {
            walk.steps[standing.back()].undoneAt = index;
            standing.pop_back();
        }
    }
    return walk;
}

}  // namespace levelscope
