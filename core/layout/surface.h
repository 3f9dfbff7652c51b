#pragma once

#include "layout/level.h"

namespace levelscope::layout {

/// If the level is a planar mesh of triangles, with or without holes, sets its `faces` and its `rim`.
void findSurface(Level& level, const TaskControl& control);

}  // namespace levelscope::layout
