#pragma once

#include "layout/level.h"

namespace levelscope::layout {

/// Merges nodes in pairs, whatever the shape of the graph, and returns the result. Sets `fine.parents`.
Level coarsen(Level& fine, const TaskControl& control);

}  // namespace levelscope::layout
