#pragma once

#include <vector>

#include "graph/coarse_graph.h"
#include "trace/run_state.h"

namespace levelscope {

/// The graph at a state's level, with the node in it of each input node. Takes time linear in the input graph.
CoarseGraph buildCoarseGraph(const RunState& state);

/// The block of each of the level's nodes. There must be a partition.
std::vector<BlockId> levelBlocks(const CoarseGraph& level, const RunState& state);

/// The edges of one existing node, in the order of its neighbours. Takes time linear in its members.
std::vector<Edge> coarseEdges(const RunState& state, NodeId node);

}  // namespace levelscope
