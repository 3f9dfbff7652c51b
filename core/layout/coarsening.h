#pragma once

#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Merges nodes in pairs, whatever the shape of the graph, and returns the result. Sets `fine.parents`.
SpringGraph coarsen(SpringGraph& fine, const TaskControl& control);

}  // namespace levelscope::layout
