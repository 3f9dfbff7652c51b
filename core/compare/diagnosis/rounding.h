#pragma once

#include <optional>
#include <span>
#include <vector>

#include "trace/trace.h"

// A partition of the input graph, held against the hierarchy of a run.

namespace levelscope {

/// A partition as near as one level can express it: each coarse node goes to the block that holds most of its weight,
/// and of equal ones to the first.
struct Rounding {
    /// For each input node.
    std::vector<BlockId> blocks;
    /// For each input node: whether its coarse node has members in several blocks.
    std::vector<bool> straddles;
    NodeId straddlingNodes = 0;
    /// Of the input nodes that have left their own block.
    NodeWeight displacedWeight = 0;
};

/// Takes time linear in the input graph.
Rounding roundOntoLevel(const RunState& level, std::span<const BlockId> blocks, BlockId k);

/// A merge of two nodes that a partition keeps apart.
struct Conflict {
    EventIndex event = 0;
    Merge pair;
    /// Before the event.
    NodeId nodeCount = 0;
};

/// Along the winning trials.
std::optional<Conflict> findFirstConflict(const Trace& trace, std::span<const BlockId> blocks);

}  // namespace levelscope
