#pragma once

#include <functional>

#include "graph/coarse_graph.h"
#include "graph/constraints.h"

namespace levelscope {

/// Leaves each block in one piece, as far as it can and whatever that does to the balance. A stray piece goes to the
/// block that it is most strongly tied to. One with a pinned node cannot, and its block takes a shortest path to it.
///
/// It calls reassign(node, block) for each change. Returns whether all blocks are connected.
bool joinPieces(const Level& level, std::vector<BlockId> blocks, BlockId k, const NodeBlocks& fixed,
                const std::function<void(NodeId, BlockId)>& reassign);

}  // namespace levelscope
