#pragma once

#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The block of each node, with the sums that are kept up to date as nodes move.
struct Partition {
    std::vector<BlockId> blocks;
    std::vector<NodeWeight> blockWeights;
    EdgeWeight cut = 0;

    void move(NodeId node, NodeWeight weight, BlockId to, Gain gain) {
        blockWeights[blocks[node]] -= weight;
        blockWeights[to] += weight;
        blocks[node] = to;
        cut -= gain;
    }
};

}  // namespace levelscope
