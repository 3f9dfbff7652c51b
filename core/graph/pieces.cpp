#include "graph/pieces.h"

#include <algorithm>

namespace levelscope {

Pieces findPieces(const Graph& graph, std::span<const BlockId> blocks, BlockId k) {
    Pieces pieces{{}, std::vector<NodeId>(graph.nodeCount(), kNoNode), std::vector<NodeId>(k, kNoNode)};
    // A forest in which each node points to a lower one. Unlike a search, it reads the graph in its order.
    std::vector<NodeId>& parents = pieces.ofNode;
    const auto rootOf = [&](NodeId node) {
        while (parents[node] != node) node = parents[node] = parents[parents[node]];
        return node;
    };
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        NodeId root = parents[node] = node;
        for (const NodeId neighbour : graph.neighbours(node)) {
            if (neighbour > node) break;
            if (blocks[neighbour] != blocks[node]) continue;
            const NodeId other = rootOf(neighbour);
            parents[std::max(root, other)] = std::min(root, other);
            root = std::min(root, other);
        }
    }
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const bool isFirst = parents[node] == node;
        pieces.ofNode[node] = isFirst ? static_cast<NodeId>(pieces.all.size()) : pieces.ofNode[parents[node]];
        if (isFirst) pieces.all.push_back({blocks[node], node});
        pieces.all[pieces.ofNode[node]].weight += graph.nodeWeight(node);
    }
    for (NodeId piece = 0; piece < pieces.all.size(); ++piece) {
        NodeId& main = pieces.mainOf[pieces.all[piece].block];
        if (main == kNoNode || pieces.all[piece].weight > pieces.all[main].weight) main = piece;
    }
    return pieces;
}

}  // namespace levelscope
