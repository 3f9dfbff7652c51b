#pragma once

#include <vector>

#include "graph/coarse_graph.h"
#include "trace/run_state.h"

namespace levelscope {

/// The graph at a state's level, with the place in it of each input node.
struct LevelGraph : CoarseGraph {
    std::vector<NodeId> placeOf;
};

/// Takes time linear in the input graph.
LevelGraph buildLevelGraph(const RunState& state);

/// The block of each of the level's nodes. There must be a partition.
std::vector<BlockId> levelBlocks(const LevelGraph& level, const RunState& state);

/// The edges of one existing node, in the order of its neighbours. Takes time linear in its members.
std::vector<Edge> coarseEdges(const RunState& state, NodeId node);

}  // namespace levelscope
