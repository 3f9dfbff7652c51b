#pragma once

#include <array>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// A node's place as a file gives it.
using Position = std::array<double, 3>;

inline constexpr double kMaxCoordinate = 1e30;

/// Its plane has the two dimensions with the widest extent, and its space is empty if the third has none. There must be
/// a position.
Geometry geometryOf(const std::vector<Position>& positions);
Geometry geometryOf(const Coordinates3& space);

}  // namespace levelscope
