#pragma once

#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The edges of the Delaunay triangulation of distinct lattice points (see points.h). It is quick where consecutive
/// points are close.
std::vector<Edge> delaunayEdges(const Coordinates& points);

}  // namespace levelscope
