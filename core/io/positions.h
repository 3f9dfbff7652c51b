#pragma once

#include <array>
#include <vector>

#include "graph/types.h"

namespace levelscope {

using Position = std::array<double, 3>;

inline constexpr double kMaxCoordinate = 1e30;

/// Keeps the two dimensions with the widest extent. There must be a position.
Coordinates projectToPlane(const std::vector<Position>& positions);

}  // namespace levelscope
