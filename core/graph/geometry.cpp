#include "graph/geometry.h"

#include <algorithm>
#include <cmath>

#include "graph/mesh/mesh.h"

namespace levelscope {

bool Geometry::operator==(const Geometry& other) const {
    return plane == other.plane && space == other.space &&
           (mesh == other.mesh || (mesh && other.mesh && *mesh == *other.mesh));
}

Geometry geometryOf(const std::vector<Position>& positions) {
    Position low = positions.front();
    Position high = low;
    for (const Position& position : positions) {
        for (int axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], position[axis]);
            high[axis] = std::max(high[axis], position[axis]);
        }
    }
    const auto extent = [&](int axis) { return high[axis] - low[axis]; };
    int dropped = 2;
    for (const int axis : {1, 0}) {
        if (extent(axis) < extent(dropped)) dropped = axis;
    }
    // Map coordinates lie far from the origin, where floats would lose their detail.
    const auto along = [&](const Position& position, int axis) {
        return static_cast<float>(position[axis] - (std::abs(low[axis]) > 4 * extent(axis) ? low[axis] : 0));
    };
    Geometry geometry;
    geometry.plane.reserve(positions.size());
    for (const Position& position : positions) {
        geometry.plane.push_back({along(position, dropped == 0 ? 1 : 0), along(position, dropped == 2 ? 1 : 2)});
        if (extent(dropped) > 0) geometry.space.push_back({along(position, 0), along(position, 1), along(position, 2)});
    }
    return geometry;
}

Geometry geometryOf(const Coordinates3& space) {
    std::vector<Position> positions;
    positions.reserve(space.size());
    for (const Point3 point : space) positions.push_back({point.x, point.y, point.z});
    return geometryOf(positions);
}

}  // namespace levelscope
