#include "explain/search_status.h"

#include <algorithm>

namespace levelscope {

std::vector<SearchStatus> searchStatuses(const Moment& moment, std::span<const NodeId> coarseNodes) {
    const SearchWalk* walk = moment.currentSearch();
    if (walk == nullptr) return {};
    const RunState& state = moment.state();
    std::vector<SearchStatus> statuses(coarseNodes.size(), SearchStatus::Idle);
    const bool isLive = !moment.event().is<Rollback, SearchEnd>() && !walk->startNodes.empty();
    for (const NodeId node : walk->startNodes) statuses[node] = isLive ? SearchStatus::Active : SearchStatus::Idle;
    std::span<const NodeId> companions = walk->companions;
    for (const WalkStep& step : std::span(walk->steps).first(walk->movesUpTo(moment.position()))) {
        const auto noteMove = [&](NodeId node) {
            if (step.undoneAt == kNoEvent || step.undoneAt > moment.position()) statuses[node] = SearchStatus::Marked;
            if (!isLive) return;
            state.forEachMember(node, [&](NodeId member) {
                for (const NodeId neighbour : state.input().neighbours(member))
                    statuses[coarseNodes[neighbour]] = std::max(statuses[coarseNodes[neighbour]], SearchStatus::Active);
            });
        };
        noteMove(step.node);
        std::for_each_n(companions.begin(), step.companionCount, noteMove);
        companions = companions.subspan(step.companionCount);
    }
    return statuses;
}

}  // namespace levelscope
