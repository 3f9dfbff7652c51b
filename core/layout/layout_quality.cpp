#include "layout/layout_quality.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/random.h"

namespace levelscope {
namespace {

/// Positive where `point` is to the left of the line from `from` to `to`.
double side(Point from, Point to, Point point) {
    return (double{to.x} - from.x) * (double{point.y} - from.y) - (double{to.y} - from.y) * (double{point.x} - from.x);
}

struct Segment {
    Point from;
    Point to;

    bool separates(const Segment& other) const { return side(from, to, other.from) * side(from, to, other.to) < 0; }
};

/// Square cells over a drawing, each with the segments that pass through it or very close to it.
class SegmentGrid {
public:
    explicit SegmentGrid(const std::vector<Segment>& segments) {
        Point high = low_ = segments.front().from;
        double length = 0;
        for (const Segment& segment : segments) {
            length += std::hypot(segment.to.x - segment.from.x, segment.to.y - segment.from.y);
            for (const Point end : {segment.from, segment.to}) {
                low_ = {std::min(low_.x, end.x), std::min(low_.y, end.y)};
                high = {std::max(high.x, end.x), std::max(high.y, end.y)};
            }
        }
        // Both the cells and their entries stay linear in the number of segments.
        const auto count = static_cast<double>(segments.size());
        const double width = double{high.x} - low_.x;
        const double height = double{high.y} - low_.y;
        cellSize_ = std::max({std::sqrt(width * height / count), (width + height) / count, length / count / 2, 1e-30});
        columns_ = cellAlong(width) + 2;
        cells_.resize(columns_ * (cellAlong(height) + 2));
    }

    /// Calls visit(the list of a cell) for each cell on the segment's way.
    template <typename Visit>
    void forEachCell(const Segment& segment, Visit&& visit) {
        const bool rightward = segment.from.x <= segment.to.x;
        const Point left = rightward ? segment.from : segment.to;
        const Point right = rightward ? segment.to : segment.from;
        const double leftX = double{left.x} - low_.x;
        const double rightX = double{right.x} - low_.x;
        const auto heightAt = [&](std::size_t border, double ifVertical) {
            const double along =
                leftX < rightX ? (static_cast<double>(border) * cellSize_ - leftX) / (rightX - leftX) : ifVertical;
            return double{left.y} - low_.y + std::clamp(along, 0.0, 1.0) * (double{right.y} - left.y);
        };
        const double margin = 1e-6 * cellSize_;
        for (std::size_t column = cellAlong(leftX); column <= cellAlong(rightX); ++column) {
            const double entry = heightAt(column, 0);
            const double exit = heightAt(column + 1, 1);
            const std::size_t lastRow = cellAlong(std::max(entry, exit) + margin);
            for (std::size_t row = cellAlong(std::min(entry, exit) - margin); row <= lastRow; ++row) {
                visit(cells_[row * columns_ + column]);
            }
        }
    }

private:
    std::size_t cellAlong(double offset) const { return static_cast<std::size_t>(std::max(0.0, offset / cellSize_)); }

    Point low_;
    double cellSize_ = 1;
    std::size_t columns_ = 1;
    std::vector<std::vector<ArcId>> cells_;
};

}  // namespace

double layoutStress(const Graph& graph, const Coordinates& coordinates, std::uint64_t seed) {
    constexpr int kSources = 24;
    if (graph.nodeCount() == 0) return 0;
    Random random(seed);
    double pairs = 0;
    double sum = 0;
    double squareSum = 0;
    for (int round = 0; round < kSources; ++round) {
        const NodeId source = random.below(graph.nodeCount());
        std::vector<NodeId> hops(graph.nodeCount(), kNoNode);
        std::vector<NodeId> reached{source};
        hops[source] = 0;
        for (std::size_t next = 0; next < reached.size(); ++next) {
            const NodeId node = reached[next];
            for (const NodeId neighbour : graph.neighbours(node)) {
                if (hops[neighbour] != kNoNode) continue;
                hops[neighbour] = hops[node] + 1;
                reached.push_back(neighbour);
                const double dx = double{coordinates[neighbour].x} - coordinates[source].x;
                const double dy = double{coordinates[neighbour].y} - coordinates[source].y;
                const double ratio = std::sqrt(dx * dx + dy * dy) / hops[neighbour];
                pairs += 1;
                sum += ratio;
                squareSum += ratio * ratio;
            }
        }
    }
    if (pairs == 0) return 0;
    return squareSum > 0 ? std::max(0.0, 1 - sum * sum / (pairs * squareSum)) : 1;
}

std::uint64_t countCrossings(const Graph& graph, const Coordinates& coordinates) {
    std::vector<Segment> segments;
    segments.reserve(graph.edgeCount());
    graph.forEachEdge([&](const Edge& edge) { segments.push_back({coordinates[edge.u], coordinates[edge.v]}); });
    if (segments.empty()) return 0;

    SegmentGrid grid(segments);
    // Two segments can share several cells, and must be compared only once.
    std::vector<ArcId> lastComparedWith(segments.size(), 0);
    std::uint64_t crossings = 0;
    for (ArcId index = 0; index < segments.size(); ++index) {
        const Segment& segment = segments[index];
        grid.forEachCell(segment, [&](std::vector<ArcId>& cell) {
            for (const ArcId earlier : cell) {
                if (lastComparedWith[earlier] == index) continue;
                lastComparedWith[earlier] = index;
                if (segment.separates(segments[earlier]) && segments[earlier].separates(segment)) ++crossings;
            }
            cell.push_back(index);
        });
    }
    return crossings;
}

}  // namespace levelscope
