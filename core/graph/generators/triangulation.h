#pragma once

#include <array>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The edges of the Delaunay triangulation of distinct lattice points (see points.h). It is quick where consecutive
/// points are close.
std::vector<Edge> delaunayEdges(const Coordinates& points);

struct DelaunayTriangle {
    static constexpr std::uint32_t kOutside = UINT32_MAX;

    /// Counter-clockwise, with y pointing up. Side i runs from corner i to the next.
    std::array<NodeId, 3> corner;
    /// The triangle beyond each side, or kOutside.
    std::array<std::uint32_t, 3> across;
};

/// The same as triangles; none where the points are in one line.
std::vector<DelaunayTriangle> delaunayTriangles(const Coordinates& points);

}  // namespace levelscope
