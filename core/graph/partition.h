#pragma once

#include <vector>

#include "graph/weight_table.h"

namespace levelscope {

/// The block of each node, with the sums that are kept up to date as nodes move.
struct Partition {
    std::vector<BlockId> blocks;
    std::vector<NodeWeight> blockWeights;
    EdgeWeight cut = 0;
    /// By block.
    WeightTable severalWeights;

    BlockId k() const { return static_cast<BlockId>(blockWeights.size()); }
    Load load(BlockId block) const { return {blockWeights[block], severalWeights[block]}; }

    void move(NodeId node, Load load, BlockId to, Gain gain) {
        shift(load, blocks[node], to);
        blocks[node] = to;
        cut -= gain;
    }
    /// The part of a move that concerns the blocks' weights.
    void shift(Load load, BlockId from, BlockId to) {
        blockWeights[from] -= load.weight;
        blockWeights[to] += load.weight;
        if (severalWeights.empty()) return;
        severalWeights.subtract(from, load.several);
        severalWeights.add(to, load.several);
    }
};

}  // namespace levelscope
