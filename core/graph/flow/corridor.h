#pragma once

#include <span>
#include <vector>

#include "graph/coarse_graph.h"
#include "graph/constraints.h"

namespace levelscope {

/// Lists the nodes of one block in the order in which they join a corridor: those that touch the other block ascending,
/// and then breadth first, with neighbours ascending. Pinned nodes never join. Traces give a corridor by its number of
/// nodes in each block, and so rely on this order.
class CorridorGrower {
public:
    CorridorGrower(const Level& level, std::span<const BlockId> blocks, const NodeBlocks& fixed)
        : level_(level), blocks_(blocks), fixed_(fixed), hasJoined_(blocks.size(), 0) {}

    /// `boundary` is ascending. It ends before the first node for which admits(node, hops from the boundary) is false.
    template <typename Admits>
    std::vector<NodeId> grow(std::span<const NodeId> boundary, Admits admits) {
        std::vector<NodeId> nodes;
        bool isFull = false;
        const auto offer = [&](NodeId node, std::uint32_t hops) {
            if (isFull || hasJoined_[node] != 0 || fixed_.has(level_.name(node))) return;
            isFull = !admits(node, hops);
            if (isFull) return;
            hasJoined_[node] = 1;
            nodes.push_back(node);
        };
        for (const NodeId node : boundary) offer(node, 0);
        std::uint32_t hops = 0;
        for (std::size_t next = 0, layerEnd = 0; next < nodes.size() && !isFull; ++next) {
            if (next == layerEnd) {
                layerEnd = nodes.size();
                ++hops;
            }
            const NodeId node = nodes[next];
            for (const NodeId neighbour : level_.graph.neighbours(node)) {
                if (blocks_[neighbour] == blocks_[node]) offer(neighbour, hops);
            }
        }
        for (const NodeId node : nodes) hasJoined_[node] = 0;
        return nodes;
    }

private:
    Level level_;
    std::span<const BlockId> blocks_;
    const NodeBlocks& fixed_;
    std::vector<std::uint8_t> hasJoined_;
};

}  // namespace levelscope
