#pragma once

#include "layout/geometry.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Tutte's drawing of a level that has a rim: that on a circle, and each other node at the mean of its neighbours.
/// It is uneven, but free of folds.
Positions tutteDrawing(const SpringGraph& level);

}  // namespace levelscope::layout
