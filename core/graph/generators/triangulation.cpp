#include "graph/generators/triangulation.h"

#include <algorithm>
#include <array>
#include <optional>

#include "graph/generators/points.h"

namespace levelscope {
namespace {

using TriangleId = std::uint32_t;
__extension__ using Wide = __int128;

/// Bowyer-Watson insertion with exact tests. Each edge of the hull has an outer triangle whose third corner is a point
/// at infinity, so that the hull needs no special case.
class Triangulation {
public:
    Triangulation(const Coordinates& points, NodeId third)
        : points_(points), infinity_(static_cast<NodeId>(points.size())), fanFrom_(points.size() + 1) {
        if (orientation(0, 1, third) > 0) {
            triangles_ = {{{0, 1, third}, {1, 2, 3}},
                          {{1, 0, infinity_}, {0, 3, 2}},
                          {{third, 1, infinity_}, {0, 1, 3}},
                          {{0, third, infinity_}, {0, 2, 1}}};
        } else {
            triangles_ = {{{1, 0, third}, {1, 2, 3}},
                          {{0, 1, infinity_}, {0, 3, 2}},
                          {{third, 0, infinity_}, {0, 1, 3}},
                          {{1, third, infinity_}, {0, 2, 1}}};
        }
    }

    void insert(NodeId point) {
        collectCavity(point);
        while (cavity_.size() < rim_.size()) {
            cavity_.push_back(static_cast<TriangleId>(triangles_.size()));
            triangles_.emplace_back();
        }
        for (std::size_t i = 0; i < rim_.size(); ++i) fanFrom_[rim_[i].from] = cavity_[i];
        for (std::size_t i = 0; i < rim_.size(); ++i) {
            const RimEdge& edge = rim_[i];
            triangles_[cavity_[i]] = {{edge.from, edge.to, point}, {edge.outside, fanFrom_[edge.to], 0}};
            Triangle& outside = triangles_[edge.outside];
            outside.across[outside.sideFrom(edge.to)] = cavity_[i];
            if (edge.from != infinity_ && edge.to != infinity_) latest_ = cavity_[i];
        }
        for (const TriangleId id : cavity_) triangles_[triangles_[id].across[1]].across[2] = id;
    }

    std::vector<Edge> edges() const {
        std::vector<Edge> edges;
        for (const Triangle& triangle : triangles_) {
            for (int side = 0; side < 3; ++side) {
                const NodeId to = triangle.corner[(side + 1) % 3];
                if (triangle.corner[side] < to && to != infinity_) edges.push_back({triangle.corner[side], to, 1});
            }
        }
        return edges;
    }

    std::vector<DelaunayTriangle> innerTriangles() const {
        std::vector<std::uint32_t> numbers;
        std::vector<DelaunayTriangle> inner;
        inner.reserve(triangles_.size());
        for (const Triangle& triangle : triangles_) {
            const bool isInner = triangle.sideFrom(infinity_) < 0;
            numbers.push_back(isInner ? static_cast<std::uint32_t>(inner.size()) : DelaunayTriangle::kOutside);
            if (isInner) inner.push_back({triangle.corner, triangle.across});
        }
        for (DelaunayTriangle& triangle : inner) {
            for (std::uint32_t& other : triangle.across) other = numbers[other];
        }
        return inner;
    }

    static Wide orientation(Point a, Point b, Point c) {
        return delta(b.x, a.x) * delta(c.y, a.y) - delta(b.y, a.y) * delta(c.x, a.x);
    }

private:
    /// Counter-clockwise. Side i runs from corner i to the next.
    struct Triangle {
        std::array<NodeId, 3> corner{};
        std::array<TriangleId, 3> across{};
        NodeId removedFor = kNoNode;

        int sideFrom(NodeId point) const {
            return corner[0] == point ? 0 : corner[1] == point ? 1 : corner[2] == point ? 2 : -1;
        }
    };
    struct RimEdge {
        NodeId from;
        NodeId to;
        TriangleId outside;
    };

    static Wide delta(float a, float b) { return static_cast<std::int64_t>((a - b) * kPointLattice); }
    Wide orientation(NodeId a, NodeId b, NodeId c) const { return orientation(points_[a], points_[b], points_[c]); }

    bool circleHolds(const Triangle& triangle, NodeId point) const {
        const Point p = points_[point];
        if (const int far = triangle.sideFrom(infinity_); far >= 0) {
            const Point a = points_[triangle.corner[(far + 1) % 3]];
            const Point b = points_[triangle.corner[(far + 2) % 3]];
            const Wide side = orientation(a, b, p);
            const bool between = delta(a.x, p.x) * delta(b.x, p.x) + delta(a.y, p.y) * delta(b.y, p.y) < 0;
            return side > 0 || (side == 0 && between);
        }
        Wide determinant = 0;
        for (int i = 0; i < 3; ++i) {
            const Point a = points_[triangle.corner[i]];
            const Wide squared = delta(a.x, p.x) * delta(a.x, p.x) + delta(a.y, p.y) * delta(a.y, p.y);
            determinant += squared * orientation(point, triangle.corner[(i + 1) % 3], triangle.corner[(i + 2) % 3]);
        }
        return determinant > 0;
    }

    /// Walks from the latest triangle to one that holds the point, or out over the hull.
    TriangleId locate(NodeId point) const {
        for (TriangleId id = latest_;;) {
            const Triangle& triangle = triangles_[id];
            if (triangle.sideFrom(infinity_) >= 0) return id;
            int side = 0;
            while (side < 3 && orientation(triangle.corner[side], triangle.corner[(side + 1) % 3], point) >= 0) ++side;
            if (side == 3) return id;
            id = triangle.across[side];
        }
    }

    void collectCavity(NodeId point) {
        rim_.clear();
        cavity_.assign(1, locate(point));
        triangles_[cavity_.front()].removedFor = point;
        for (std::size_t i = 0; i < cavity_.size(); ++i) {
            const Triangle triangle = triangles_[cavity_[i]];
            for (int side = 0; side < 3; ++side) {
                Triangle& next = triangles_[triangle.across[side]];
                if (next.removedFor == point) continue;
                if (circleHolds(next, point)) {
                    next.removedFor = point;
                    cavity_.push_back(triangle.across[side]);
                } else {
                    rim_.push_back({triangle.corner[side], triangle.corner[(side + 1) % 3], triangle.across[side]});
                }
            }
        }
    }

    const Coordinates& points_;
    NodeId infinity_;
    std::vector<Triangle> triangles_;
    TriangleId latest_ = 0;
    std::vector<TriangleId> cavity_;
    std::vector<RimEdge> rim_;
    std::vector<TriangleId> fanFrom_;
};

/// Nothing where the points are in one line.
std::optional<Triangulation> triangulate(const Coordinates& points) {
    const auto count = static_cast<NodeId>(points.size());
    NodeId third = 2;
    while (third < count && Triangulation::orientation(points[0], points[1], points[third]) == 0) ++third;
    if (third >= count) return std::nullopt;
    Triangulation triangulation(points, third);
    for (NodeId point = 2; point < count; ++point) {
        if (point != third) triangulation.insert(point);
    }
    return triangulation;
}

}  // namespace

std::vector<Edge> delaunayEdges(const Coordinates& points) {
    if (const std::optional<Triangulation> triangulation = triangulate(points)) return triangulation->edges();
    std::vector<Edge> path;
    for (NodeId node = 1; node < points.size(); ++node) path.push_back({node - 1, node, 1});
    return path;
}

std::vector<DelaunayTriangle> delaunayTriangles(const Coordinates& points) {
    const std::optional<Triangulation> triangulation = triangulate(points);
    return triangulation ? triangulation->innerTriangles() : std::vector<DelaunayTriangle>();
}

}  // namespace levelscope
