#pragma once

#include <vector>

#include "trace/run_state.h"

namespace levelscope {

/// A node's edges on the current level, grouped by the block that they lead to.
struct Neighbourhood {
    struct Group {
        /// kNoBlock while there is no partition.
        BlockId block = kNoBlock;
        EdgeWeight weight = 0;
        /// From the node, the heaviest first.
        std::vector<Edge> edges;
    };

    NodeId node = kNoNode;
    /// Of the node's own block. It may have no edges.
    Group internal;
    /// The heaviest first, and of equal ones the lower block.
    std::vector<Group> external;

    EdgeWeight weightTo(BlockId block) const;
    Gain gainTo(BlockId block) const { return weightTo(block) - internal.weight; }
};

/// Of an existing node, as if it were in the block `own`. Takes time linear in its members.
Neighbourhood neighbourhoodOf(const RunState& state, NodeId node, BlockId own);

inline Neighbourhood neighbourhoodOf(const RunState& state, NodeId node) {
    return neighbourhoodOf(state, node, state.block(node));
}

}  // namespace levelscope
