#pragma once

#include "layout/spring_graph.h"

namespace levelscope::layout {

/// If the level is a planar mesh of triangles, with or without holes, sets its `faces` and its `rim`.
void findSurface(SpringGraph& level, const TaskControl& control);

}  // namespace levelscope::layout
