#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/random.h"
#include "graph/generators/generators.h"
#include "graph/geometry.h"

namespace levelscope {
namespace {

constexpr Position kHalfBlock{1, 0.66, 0.32};
constexpr double kBlockVolume = 1.37;
constexpr double kFullTurn = 2 * std::numbers::pi;

/// The distance from the surface of a rounded block with a bore; negative inside.
double depthOutside(const Position& point) {
    constexpr double kRounding = 0.14;
    Position beyond{};
    for (int axis = 0; axis < 3; ++axis) beyond[axis] = std::abs(point[axis]) - kHalfBlock[axis] + kRounding;
    const double block = std::hypot(std::max(beyond[0], 0.0), std::max(beyond[1], 0.0), std::max(beyond[2], 0.0)) +
                         std::min(std::max({beyond[0], beyond[1], beyond[2]}), 0.0) - kRounding;
    return std::max(block, 0.36 - std::hypot(point[0] - 0.33, point[1]));
}

/// Moves a point so far away from the inside.
Position pushedOut(Position point, double distance) {
    constexpr double kStep = 1e-5;
    const Position from = point;
    for (int axis = 0; axis < 3; ++axis) {
        Position near = from;
        near[axis] += kStep;
        point[axis] += distance * (depthOutside(near) - depthOutside(from)) / kStep;
    }
    return point;
}

/// A body-centred cubic lattice, in steps of half a cube: its points have three even or three odd coordinates.
class CubicLattice {
public:
    using Cell = std::array<int, 3>;

    CubicLattice(NodeId nodes, Random& random)
        : step_(std::cbrt(2 * kBlockVolume / nodes) / 2), reach_(static_cast<int>(1.3 / step_) + 4) {
        for (double& angle : angles_) angle = kFullTurn * random.unit();
    }

    double step() const { return step_; }
    std::size_t size() const { return indexOf({reach_ + 2, reach_ + 2, reach_ + 2}) + 1; }
    std::size_t indexOf(const Cell& cell) const {
        const std::size_t side = 2 * reach_ + 5;
        return ((cell[0] + reach_ + 2) * side + cell[1] + reach_ + 2) * (reach_ + 3) + (cell[2] + reach_ + 2) / 2;
    }

    /// Calls visit(cell, position).
    template <typename Visit>
    void forEachPoint(const Visit& visit) const {
        const std::array axes{turned({step_, 0, 0}), turned({0, step_, 0}), turned({0, 0, step_})};
        for (int x = -reach_; x <= reach_; ++x) {
            const int first = -reach_ + ((x + reach_) & 1);
            for (int y = first; y <= reach_; y += 2) {
                for (int z = first; z <= reach_; z += 2) {
                    const auto along = [&](int i) { return x * axes[0][i] + y * axes[1][i] + z * axes[2][i]; };
                    visit(Cell{x, y, z}, Position{along(0), along(1), along(2)});
                }
            }
        }
    }

private:
    Position turned(Position point) const {
        for (int axis = 0; axis < 3; ++axis) {
            const double a = point[axis];
            const double b = point[(axis + 1) % 3];
            point[axis] = a * std::cos(angles_[axis]) - b * std::sin(angles_[axis]);
            point[(axis + 1) % 3] = a * std::sin(angles_[axis]) + b * std::cos(angles_[axis]);
        }
        return point;
    }

    double step_;
    int reach_;
    Position angles_{};
};

/// In units of about an edge, and to two decimals, which keeps the coordinate file short.
Position roundedPosition(Position point, double scale) {
    for (double& value : point) value = std::round(value * scale * 100) / 100;
    return point;
}

}  // namespace

GeneratedGraph generateVolume(NodeId nodes, std::uint64_t seed) {
    Random random(seed);
    const CubicLattice lattice(nodes, random);
    std::vector<double> depths;
    lattice.forEachPoint([&](const CubicLattice::Cell&, const Position& point) {
        if (const double depth = depthOutside(point); depth < 3 * lattice.step()) depths.push_back(depth);
    });
    const auto last = depths.begin() + std::min<std::ptrdiff_t>(nodes, std::ssize(depths)) - 1;
    std::nth_element(depths.begin(), last, depths.end());
    const double surface = *last;

    // Half of a point's fourteen neighbours come before it.
    constexpr std::array<CubicLattice::Cell, 7> kEarlier{
        {{-2, 0, 0}, {0, -2, 0}, {0, 0, -2}, {-1, -1, -1}, {-1, -1, 1}, {-1, 1, -1}, {-1, 1, 1}}};
    std::vector<NodeId> nodeAt(lattice.size(), kNoNode);
    std::vector<Position> positions;
    std::vector<Edge> edges;
    lattice.forEachPoint([&](const CubicLattice::Cell& cell, const Position& point) {
        const double below = surface - depthOutside(point);
        if (below < 0 || positions.size() == nodes) return;
        const NodeId node = nodeAt[lattice.indexOf(cell)] = static_cast<NodeId>(positions.size());
        // The outermost points move onto the surface, which would otherwise be terraced.
        positions.push_back(
            roundedPosition(below < 1.4 * lattice.step() ? pushedOut(point, below) : point, 1 / lattice.step()));
        for (const auto& [x, y, z] : kEarlier) {
            const NodeId other = nodeAt[lattice.indexOf({cell[0] + x, cell[1] + y, cell[2] + z})];
            if (other != kNoNode) edges.push_back({other, node, 1});
        }
    });
    return {Graph::fromEdges(static_cast<NodeId>(positions.size()), edges), geometryOf(positions)};
}

GeneratedGraph generateSurface(NodeId nodes, std::uint64_t seed) {
    constexpr double kTubeRadius = 0.42;
    Random random(seed);
    const auto rows = static_cast<NodeId>(std::max(1.0, std::round(std::sqrt(nodes * kTubeRadius))));
    const NodeId columns = (nodes + rows / 2) / rows;
    const auto nodeAt = [&](NodeId column, NodeId row) { return column % columns * rows + row % rows; };
    std::vector<Position> positions;
    std::vector<Edge> edges;
    for (NodeId column = 0; column < columns; ++column) {
        for (NodeId row = 0; row < rows; ++row) {
            const double around = kFullTurn * column / columns;
            const double across = kFullTurn * row / rows;
            const double radius = 1 + kTubeRadius * std::cos(across);
            positions.push_back(
                roundedPosition({radius * std::cos(around), radius * std::sin(around), kTubeRadius * std::sin(across)},
                                columns / kFullTurn));
            const NodeId flip = random.below(2);
            edges.insert(edges.end(), {{nodeAt(column, row), nodeAt(column + 1, row), 1},
                                       {nodeAt(column, row), nodeAt(column, row + 1), 1},
                                       {nodeAt(column, row + flip), nodeAt(column + 1, row + 1 - flip), 1}});
        }
    }
    return {Graph::fromEdges(rows * columns, edges), geometryOf(positions)};
}

}  // namespace levelscope
