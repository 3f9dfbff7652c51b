#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// The connected parts that the blocks of a partition fall into.
struct Pieces {
    struct Piece {
        BlockId block = 0;
        NodeId firstNode = 0;
        NodeWeight weight = 0;
    };

    /// In the order of their first nodes.
    std::vector<Piece> all;
    /// For each node, the place of its piece.
    std::vector<NodeId> ofNode;
    /// For each block, the place of its heaviest piece; kNoNode for an empty block.
    std::vector<NodeId> mainOf;

    bool isStray(NodeId piece) const { return mainOf[all[piece].block] != piece; }
};

Pieces findPieces(const Graph& graph, std::span<const BlockId> blocks, BlockId k);

}  // namespace levelscope
