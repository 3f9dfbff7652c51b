#pragma once

#include <array>
#include <memory>
#include <vector>

#include "graph/types.h"

namespace levelscope {

struct Mesh;

/// Where a graph's nodes are, as far as that is known.
struct Geometry {
    /// For a graph in space, its projection.
    Coordinates plane;
    /// Empty for a graph in the plane.
    Coordinates3 space;
    /// The mesh whose graph it is, with positions; or null.
    std::shared_ptr<const Mesh> mesh;

    bool operator==(const Geometry& other) const;
};

/// A node's place as a file gives it.
using Position = std::array<double, 3>;

inline constexpr double kMaxCoordinate = 1e30;

/// Its plane has the two dimensions with the widest extent, and its space is empty if the third has none. There must be
/// a position.
Geometry geometryOf(const std::vector<Position>& positions);
Geometry geometryOf(const Coordinates3& space);

}  // namespace levelscope
