#pragma once

#include "layout/geometry.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Pivot MDS (Brandes and Pich): classical scaling of the distances to a few nodes, at an arbitrary scale. The level
/// must have at least as many nodes as there are dimensions.
template <typename V>
std::vector<V> pivotMds(const SpringGraph& level, const TaskControl& control);

}  // namespace levelscope::layout
