#pragma once

#include <vector>

#include "engine/phase_context.h"
#include "graph/graph.h"

namespace levelscope {

/// Recursive bisection by greedy graph growing, with a goal and a limit for each of several weights. The blocks may be
/// a little over their limits. It writes no events.
std::vector<BlockId> bisectEachWeight(const Graph& graph, const PhaseContext& context);

}  // namespace levelscope
