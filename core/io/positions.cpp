#include "io/positions.h"

#include <algorithm>
#include <cmath>

namespace levelscope {

Coordinates projectToPlane(const std::vector<Position>& positions) {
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
    Coordinates coordinates;
    coordinates.reserve(positions.size());
    for (const Position& position : positions) {
        coordinates.push_back({along(position, dropped == 0 ? 1 : 0), along(position, dropped == 2 ? 1 : 2)});
    }
    return coordinates;
}

}  // namespace levelscope
