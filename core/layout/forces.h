#pragma once

#include "layout/geometry.h"
#include "layout/repulsion.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Centres the drawing and scales it so that the mean edge is 1 long.
template <typename V>
void normalize(const SpringGraph& level, std::vector<V>& positions);

/// Moves the nodes toward a balance between springs along the edges and the repulsion of all pairs.
template <typename V>
void relax(const SpringGraph& level, std::vector<V>& positions, Falloff falloff, int iterations,
           const TaskControl& control);

}  // namespace levelscope::layout
