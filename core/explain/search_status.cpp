#include "explain/search_status.h"

#include <algorithm>

namespace levelscope {

std::vector<SearchStatus> searchStatuses(const Moment& moment, std::span<const NodeId> coarseNodes) {
    const SearchWalk* walk = moment.currentSearch();
    if (walk == nullptr) return {};
    const RunState& state = moment.state();
    std::vector<SearchStatus> statuses(coarseNodes.size(), SearchStatus::Idle);
    const bool isLive = !moment.event().is<Rollback, SearchEnd>();
    for (const NodeId node : walk->startNodes) statuses[node] = isLive ? SearchStatus::Active : SearchStatus::Idle;
    for (const WalkStep& step : std::span(walk->steps).first(walk->movesUpTo(moment.position()))) {
        if (step.undoneAt == kNoEvent || step.undoneAt > moment.position()) statuses[step.node] = SearchStatus::Marked;
        if (!isLive) continue;
        state.forEachMember(step.node, [&](NodeId member) {
            for (const NodeId neighbour : state.input().neighbours(member))
                statuses[coarseNodes[neighbour]] = std::max(statuses[coarseNodes[neighbour]], SearchStatus::Active);
        });
    }
    return statuses;
}

}  // namespace levelscope
