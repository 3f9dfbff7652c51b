#include "widgets/views/solid/search_cells.h"

#include <algorithm>

namespace levelscope {

std::vector<NodeId> searchCells(const Moment& moment, const VisibleNodes& level) {
    const SearchWalk* walk = moment.currentSearch();
    if (walk == nullptr || walk->pass > 0 || walk->startNodes.empty()) return {};
    std::vector<NodeId> cells;
    std::vector<bool> isReached(level.input().nodeCount());
    const auto reach = [&](NodeId node) {
        if (isReached[node]) return;
        isReached[node] = true;
        cells.push_back(node);
    };
    std::for_each(walk->startNodes.begin(), walk->startNodes.end(), reach);
    for (const WalkStep& step : std::span(walk->steps).first(walk->movesUpTo(moment.position()))) {
        reach(step.node);
        level.forEachMember(step.node, [&](NodeId member) {
            for (const NodeId neighbour : level.input().neighbours(member)) reach(level.coarseNodes()[neighbour]);
        });
    }
    std::sort(cells.begin(), cells.end());
    return cells;
}

}  // namespace levelscope
