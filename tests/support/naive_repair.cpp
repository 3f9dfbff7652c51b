#include "support/naive_repair.h"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>

#include "base/text.h"

namespace levelscope::test {
namespace {

void demand(bool holds, std::string_view what) {
    if (!holds) throw std::logic_error(concat("a repair differs in ", what));
}

bool nextIs(std::span<const Reassign> events, Reason reason) {
    return !events.empty() && events.front().reason == reason;
}

}  // namespace

NaiveRepair::NaiveRepair(NaiveLevel level, std::vector<BlockId> blocks, std::vector<NodeWeight> limits,
                         std::set<NodeId> pinned)
    : level_(std::move(level)), blocks_(std::move(blocks)), limits_(std::move(limits)), pinned_(std::move(pinned)) {}

void NaiveRepair::fillEmptyBlocks(std::span<const Reassign>& events) {
    // The nodes are ranked once, before the first of them moves.
    std::map<NodeId, std::pair<bool, EdgeWeight>> costs;
    for (const auto& [node, weight] : level_.weights) {
        if (!pinned_.contains(node)) costs[node] = {!isOverloaded(blocks_[node]), connection(node, blocks_[node])};
    }
    for (BlockId block = 0; block < k_; ++block) {
        if (sizeOf(block) > 0) continue;
        demand(nextIs(events, Reason::EmptyBlock) && events.front().to == block, "the block that is filled");
        const NodeId chosen = events.front().node;
        demand(sizeOf(blocks_[chosen]) > 1, "the block that it empties");
        for (const auto& [node, cost] : costs)
            demand(sizeOf(blocks_[node]) == 1 || cost >= costs.at(chosen), "the cheapest node for an empty block");
        take(events);
    }
}

void NaiveRepair::shedToNeighbours(std::span<const Reassign>& events) {
    fillEmptyBlocks(events);
    // A block that had no room at the start may be passed over until the chains begin.
    std::vector<bool> hadRoom;
    for (BlockId block = 0; block < k_; ++block) hadRoom.push_back(!isOverloaded(block));
    while (const std::optional<Gain> best = bestShedding(hadRoom)) {
        demand(nextIs(events, Reason::Balance), "its end, since a node can still be shed");
        const Reassign& move = events.front();
        demand(isOverloaded(blocks_[move.node]) && connection(move.node, move.to) > 0 && fits(move.node, move.to) &&
                   gain(move.node, move.to) >= *best,
               "the best node to shed");
        take(events);
    }
}

void NaiveRepair::repairGently(std::span<const Reassign>& events) {
    shedToNeighbours(events);
    while (nextIs(events, Reason::Balance) && overload() > 0 && connection(events.front().node, events.front().to) > 0)
        followChain(events);
}

/// From the block with room back to the overloaded one, each move makes the room for the next.
void NaiveRepair::followChain(std::span<const Reassign>& events) {
    const NodeWeight before = overload();
    std::set<BlockId> visited{events.front().to};
    for (BlockId to = events.front().to; overload() == before;) {
        demand(nextIs(events, Reason::Balance) && events.front().to == to, "the next link of a chain");
        const NodeId node = events.front().node;
        demand(mayLeave(node) && fits(node, to) && visited.insert(blocks_[node]).second, "a move of a chain");
        to = blocks_[node];
        take(events);
    }
}

void NaiveRepair::shedToDistantBlocks(std::span<const Reassign>& events) {
    while (nextIs(events, Reason::Balance)) {
        // The chains go by the boundaries at the start of their round, so one may begin where blocks no longer touch.
        if (!isOverloaded(blocks_[events.front().node])) {
            followChain(events);
            continue;
        }
        demand(fits(events.front().node, events.front().to), "the room in a distant block");
        take(events);
    }
}

void NaiveRepair::exchange(std::span<const Reassign>& events) {
    const NodeWeight before = overload();
    while (nextIs(events, Reason::Balance)) take(events);
    demand(overload() <= before, "the overload, which has grown");
    if (overload() == 0) expectNoBetterExchange();
}

void NaiveRepair::expectNoBetterExchange() {
    constexpr std::size_t kMostCandidates = 16;
    std::set<std::pair<BlockId, BlockId>> touching;
    for (const auto& [u, neighbours] : level_.edges) {
        for (const auto& [v, weight] : neighbours) touching.emplace(blocks_[u], blocks_[v]);
    }
    for (const auto& [u, weightOfU] : level_.weights) {
        for (const auto& [v, weightOfV] : level_.weights) {
            const BlockId own = blocks_[u];
            const BlockId other = blocks_[v];
            if (own == other || !touching.contains({own, other}) ||
                std::max(sizeOf(own), sizeOf(other)) > kMostCandidates)
                continue;
            const Gain moved = gain(u, other);
            demand(moved <= 0 || !fits(u, other) || sizeOf(own) == 1, "its end, since a move still lowers the cut");
            blocks_[u] = other;
            const bool pays = moved + gain(v, own) > 0;
            blocks_[v] = own;
            demand(!pays || overload() > 0, "its end, since a swap still lowers the cut");
            std::swap(blocks_[u], blocks_[v]);
        }
    }
}

/// Hubs are left out, since the engine does not rate them again as their neighbours move.
std::optional<Gain> NaiveRepair::bestShedding(const std::vector<bool>& isTarget) const {
    constexpr std::size_t kHubDegree = 64;
    std::optional<Gain> best;
    for (const auto& [node, neighbours] : level_.edges) {
        if (neighbours.size() > kHubDegree || !isOverloaded(blocks_[node]) || !mayLeave(node)) continue;
        for (const auto& [neighbour, weight] : neighbours) {
            const BlockId to = blocks_[neighbour];
            if (isTarget[to] && fits(node, to)) best = std::max(best, std::optional(gain(node, to)));
        }
    }
    return best;
}

void NaiveRepair::take(std::span<const Reassign>& events) {
    blocks_[events.front().node] = events.front().to;
    events = events.subspan(1);
}

NodeWeight NaiveRepair::overload() const {
    NodeWeight sum = 0;
    for (BlockId block = 0; block < k_; ++block) sum += std::max<NodeWeight>(weightOf(block) - limits_[block], 0);
    return sum;
}

NodeWeight NaiveRepair::weightOf(BlockId block) const {
    NodeWeight sum = 0;
    for (const auto& [node, weight] : level_.weights) sum += blocks_[node] == block ? weight : 0;
    return sum;
}

std::size_t NaiveRepair::sizeOf(BlockId block) const {
    return std::count_if(level_.weights.begin(), level_.weights.end(),
                         [&](const auto& node) { return blocks_[node.first] == block; });
}

EdgeWeight NaiveRepair::connection(NodeId node, BlockId block) const {
    EdgeWeight sum = 0;
    for (const auto& [neighbour, weight] : level_.edges.at(node)) sum += blocks_[neighbour] == block ? weight : 0;
    return sum;
}

}  // namespace levelscope::test
