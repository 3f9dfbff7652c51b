#pragma once

#include "layout/geometry.h"
#include "layout/level.h"
#include "layout/repulsion.h"

namespace levelscope::layout {

/// Centres the drawing and scales it so that the mean edge is 1 long.
void normalize(const Level& level, Positions& positions);

/// Moves the nodes toward a balance between springs along the edges and the repulsion of all pairs.
void relax(const Level& level, Positions& positions, Falloff falloff, int iterations, const TaskControl& control);

}  // namespace levelscope::layout
