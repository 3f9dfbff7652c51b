#include "drawing/territory.h"

#include <numbers>
#include <utility>

#include <tbb/parallel_sort.h>

#include "base/threads.h"
#include "graph/generators/points.h"
#include "graph/generators/triangulation.h"

namespace levelscope {
namespace {

/// The longest side of a face that is no edge, in edges: a little more than the diagonal of a hexagon. A graph with
/// fewer than three edges at a node, such as a road network, has larger faces.
constexpr float kLongestChord = 2.6F;
constexpr float kLongestChordOfSparseGraph = 4.5F;
/// A hole of fewer triangles is a large face. Only in a planar mesh is a small one surely a hole.
constexpr std::size_t kSmallestHole = 60;
constexpr std::size_t kSmallestHoleInMesh = 10;
/// In distances between nodes.
constexpr float kMargin = 0.75F;

class TerritoryFinder {
public:
    TerritoryFinder(const Graph& graph, const Embedding& embedding, float spacing)
        : graph_(graph),
          embedding_(embedding),
          spacing_(spacing),
          result_{{}, std::vector<float>(graph.nodeCount(), 0)} {
        triangulate();
        measureScales();
        isFace_.resize(triangles_.size());
        forEachInParallel(triangles_.size(),
                          [&](std::size_t index) { isFace_[index] = isSmall(triangles_[index]) ? 1 : 0; });
        fillSmallHoles();
    }

    Graph mesh() const {
        std::vector<Edge> edges;
        for (std::uint32_t index = 0; index < triangles_.size(); ++index) {
            for (int side = 0; side < 3 && isFace(index); ++side) {
                const auto [from, to] = sideOf(triangles_[index], side);
                if (from < to || !isFace(triangles_[index].across[side])) edges.push_back({from, to, 1});
            }
        }
        return Graph::fromEdges(graph_.nodeCount(), edges);
    }

    Territory territory() && {
        coverFaces();
        traceOutlines();
        for (const NodeId node : nodes_) {
            if (result_.reaches[node] == 0) addIsland(node);
        }
        for (const std::vector<Point>& outline : result_.outlines) coverOutline(outline);
        return std::move(result_);
    }

private:
    Point at(NodeId node) const { return inPlane(embedding_.points[node]); }
    float marginAt(NodeId node) const { return kMargin * std::min(scales_[node], spacing_); }
    static std::pair<NodeId, NodeId> sideOf(const DelaunayTriangle& triangle, int side) {
        return {triangle.corner[side], triangle.corner[(side + 1) % 3]};
    }
    bool isFace(std::uint32_t index) const { return index != DelaunayTriangle::kOutside && isFace_[index] != 0; }

    /// Of several nodes in one place, only one takes part.
    void triangulate() {
        const auto onLattice = [&](NodeId node) { return snapToLattice(at(node).x + 0.5, at(node).y + 0.5); };
        std::vector<std::pair<std::uint64_t, NodeId>> order(graph_.nodeCount());
        forEachInParallel(graph_.nodeCount(), [&](NodeId node) {
            order[node] = {hilbertIndex(onLattice(node)), node};
        });
        tbb::parallel_sort(order);
        Coordinates points;
        for (const auto& entry : order) {
            if (!points.empty() && points.back() == onLattice(entry.second)) continue;
            points.push_back(onLattice(entry.second));
            nodes_.push_back(entry.second);
        }
        triangles_ = delaunayTriangles(points);
        for (DelaunayTriangle& triangle : triangles_) {
            for (NodeId& corner : triangle.corner) corner = nodes_[corner];
        }
    }

    void measureScales() {
        scales_.assign(graph_.nodeCount(), triangles_.empty() ? spacing_ : 1);
        for (const DelaunayTriangle& triangle : triangles_) {
            for (int side = 0; side < 3; ++side) {
                const auto [from, to] = sideOf(triangle, side);
                for (const NodeId end : {from, to}) scales_[end] = std::min(scales_[end], lengthOf(at(to) - at(from)));
            }
        }
        for (const NodeId node : nodes_) scales_[node] = std::max(scales_[node], embedding_.edgeLengths[node]);
    }

    double edgesPerNode() const { return static_cast<double>(graph_.edgeCount()) / graph_.nodeCount(); }

    bool isSparse() const { return edgesPerNode() < 1.44; }

    bool isSmall(const DelaunayTriangle& triangle) const {
        const float longestChord = isSparse() ? kLongestChordOfSparseGraph : kLongestChord;
        for (int side = 0; side < 3; ++side) {
            const auto [from, to] = sideOf(triangle, side);
            if (lengthOf(at(to) - at(from)) > longestChord * (scales_[from] + scales_[to]) / 2 &&
                !std::binary_search(graph_.neighbours(from).begin(), graph_.neighbours(from).end(), to))
                return false;
        }
        return true;
    }

    void fillSmallHoles() {
        const std::size_t smallest = !isSparse() && edgesPerNode() < 3 ? kSmallestHoleInMesh : kSmallestHole;
        std::vector<bool> seen(triangles_.size());
        for (std::uint32_t start = 0; start < triangles_.size(); ++start) {
            if (isFace(start) || seen[start]) continue;
            std::vector<std::uint32_t> hole{start};
            seen[start] = true;
            for (std::size_t next = 0; next < hole.size(); ++next) {
                for (const std::uint32_t other : triangles_[hole[next]].across) {
                    if (other == DelaunayTriangle::kOutside || isFace(other) || seen[other]) continue;
                    seen[other] = true;
                    hole.push_back(other);
                }
            }
            if (hole.size() >= smallest) continue;
            for (const std::uint32_t index : hole) isFace_[index] = 1;
        }
    }

    /// No point of a triangle is farther from its nearest corner than the circumradius, or than the longest side over
    /// √3.
    void coverFaces() {
        for (std::uint32_t index = 0; index < triangles_.size(); ++index) {
            if (!isFace(index)) continue;
            const auto [u, v, w] = triangles_[index].corner;
            const Point a = at(v) - at(u);
            const Point b = at(w) - at(u);
            const float third = lengthOf(b - a);
            const float circumradius =
                lengthOf(a) * lengthOf(b) * third / std::max(2 * std::abs(a.x * b.y - a.y * b.x), 1e-30F);
            const float reach = std::min(circumradius, 0.58F * std::max({lengthOf(a), lengthOf(b), third}));
            for (const NodeId corner : {u, v, w}) result_.reaches[corner] = std::max(result_.reaches[corner], reach);
        }
    }

    /// Walks along the sides that have a face only on their left.
    void traceOutlines() {
        std::vector<bool> walked(3 * triangles_.size());
        for (std::size_t start = 0; start < walked.size(); ++start) {
            auto index = static_cast<std::uint32_t>(start / 3);
            auto side = static_cast<int>(start % 3);
            if (!isFace(index) || isFace(triangles_[index].across[side]) || walked[start]) continue;
            std::vector<NodeId> loop;
            while (!walked[3 * index + side]) {
                walked[3 * index + side] = true;
                const auto [from, to] = sideOf(triangles_[index], side);
                loop.push_back(from);
                for (side = (side + 1) % 3; isFace(triangles_[index].across[side]);) {
                    index = triangles_[index].across[side];
                    const auto& corners = triangles_[index].corner;
                    side = static_cast<int>(std::find(corners.begin(), corners.end(), to) - corners.begin());
                }
            }
            result_.outlines.push_back(outlineAround(loop));
        }
    }

    /// Smooths a loop of nodes, inward by less than the margin so that they stay within it, and moves it outward by the
    /// margin.
    std::vector<Point> outlineAround(const std::vector<NodeId>& loop) const {
        constexpr int kSmoothingPasses = 10;
        const std::size_t count = loop.size();
        std::vector<Point> points(count);
        std::vector<float> margins(count);
        for (std::size_t i = 0; i < count; ++i) {
            points[i] = at(loop[i]);
            margins[i] = marginAt(loop[i]);
        }
        for (int pass = 0; pass < kSmoothingPasses; ++pass) {
            const std::vector<Point> before = points;
            const std::vector<float> marginsBefore = margins;
            for (std::size_t i = 0; i < count; ++i) {
                const std::size_t previous = (i + count - 1) % count;
                const std::size_t next = (i + 1) % count;
                margins[i] = (marginsBefore[previous] + 2 * marginsBefore[i] + marginsBefore[next]) / 4;
                // Toward the nearest point of the chord, since sliding along the outline smooths nothing.
                const Point chord = directionOf(before[next] - before[previous]);
                const Point offset = before[i] - before[previous];
                const Point foot = before[previous] + (offset.x * chord.x + offset.y * chord.y) * chord;
                const Point shift = between(before[i], foot, 0.5F) - at(loop[i]);
                const bool isOutward = shift.x * chord.y - shift.y * chord.x > 0;
                points[i] = at(loop[i]) +
                            std::min(lengthOf(shift), (isOutward ? 2.0F : 0.3F) * margins[i]) * directionOf(shift);
            }
        }
        std::vector<Point> outline;
        for (std::size_t i = 0; i < count; ++i) {
            constexpr float kLargestTurn = 0.35F;
            const Point in = points[i] - points[(i + count - 1) % count];
            const Point out = points[(i + 1) % count] - points[i];
            const float turn = std::atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y);
            const float outward = std::atan2(-in.x, in.y);
            const int steps = turn > 0 ? static_cast<int>(turn / kLargestTurn) : 0;
            for (int step = 0; step <= steps; ++step) {
                const float angle =
                    outward + turn * (steps > 0 ? static_cast<float>(step) / static_cast<float>(steps) : 0.5F);
                outline.push_back(points[i] + margins[i] * Point{std::cos(angle), std::sin(angle)});
            }
        }
        return outline;
    }

    void addIsland(NodeId node) {
        constexpr int kCorners = 16;
        std::vector<Point>& outline = result_.outlines.emplace_back();
        for (int corner = 0; corner < kCorners; ++corner) {
            const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(corner) / kCorners;
            outline.push_back(at(node) + marginAt(node) * Point{std::cos(angle), std::sin(angle)});
        }
    }

    void coverOutline(const std::vector<Point>& outline) {
        Point from = outline.back();
        for (const Point to : outline) {
            const float length = lengthOf(to - from);
            for (float done = 0; done <= length;) {
                const Point3 place = inSpace(from + done * directionOf(to - from));
                const Site& nearest = *embedding_.tree.nearest(place, 10);
                const float distance = lengthOf(place - nearest.point);
                const float step = std::max({distance / 3, length / 1000, 1e-7F});
                result_.reaches[nearest.node] = std::max(result_.reaches[nearest.node], distance + step);
                done += step;
            }
            from = to;
        }
    }

    const Graph& graph_;
    const Embedding& embedding_;
    float spacing_;
    /// Those that take part.
    std::vector<NodeId> nodes_;
    std::vector<DelaunayTriangle> triangles_;
    std::vector<std::uint8_t> isFace_;
    /// The length of the edges at each node.
    std::vector<float> scales_;
    Territory result_;
};

}  // namespace

Territory findTerritory(const Graph& graph, const Embedding& embedding, float spacing) {
    return TerritoryFinder(graph, embedding, spacing).territory();
}

Graph triangulatedMesh(const Graph& graph, const Embedding& embedding) {
    return TerritoryFinder(graph, embedding, 1).mesh();
}

}  // namespace levelscope
