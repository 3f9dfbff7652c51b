#pragma once

#include <span>

#include "graph/coarse_graph.h"

namespace levelscope {

/// The nodes of one side in their order, with their names and the edges among them.
CoarseGraph subgraphOf(const Level& whole, std::span<const BlockId> sides, BlockId side);

}  // namespace levelscope
