#include "widgets/model/drawing.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "base/random.h"

namespace levelscope {
namespace {

constexpr double kSitesPerCell = 4;
constexpr NodeId kSamples = 600;

float distance(Point a, Point b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

bool withinThreeHops(const Graph& graph, NodeId a, NodeId b) {
    constexpr NodeId kHubDegree = 100;  // everything is close by way of a hub
    const auto adjacent = [&](NodeId u, NodeId v) {
        return std::binary_search(graph.neighbours(u).begin(), graph.neighbours(u).end(), v);
    };
    if (adjacent(a, b)) return true;
    if (graph.degree(a) > kHubDegree || graph.degree(b) > kHubDegree) return false;
    for (const NodeId fromA : graph.neighbours(a)) {
        if (graph.degree(fromA) > kHubDegree) continue;
        for (const NodeId fromB : graph.neighbours(b)) {
            if (fromA == fromB || adjacent(fromA, fromB)) return true;
        }
    }
    return false;
}

}  // namespace

Drawing::Drawing(const Graph& graph, Coordinates coordinates, bool mayTurn)
    : coordinates_(std::move(coordinates)), mayTurn_(mayTurn) {
    normalize();
    fillGrid();
    measureSpacing(graph);
    measureReach(graph);
    flat_ = measureFlatness(graph);
}

void Drawing::normalize() {
    const auto [left, right] =
        std::minmax_element(coordinates_.begin(), coordinates_.end(), [](Point a, Point b) { return a.x < b.x; });
    const auto [low, high] =
        std::minmax_element(coordinates_.begin(), coordinates_.end(), [](Point a, Point b) { return a.y < b.y; });
    const double width = double{right->x} - left->x;
    const double height = double{high->y} - low->y;
    const double size = std::max(width, height) > 0 ? std::max(width, height) : 1;
    points_.reserve(coordinates_.size());
    for (const Point point : coordinates_) {
        points_.push_back({static_cast<float>((point.x - (left->x + width / 2)) / size),
                           static_cast<float>((low->y + height / 2 - point.y) / size)});
    }
    // Even a line or a single node has some area.
    const double least = 1 / static_cast<double>(points_.size());
    const QSizeF extent(std::max(width / size, least), std::max(height / size, least));
    bounds_ = QRectF(QPointF(-extent.width() / 2, -extent.height() / 2), extent);
}

void Drawing::fillGrid() {
    cellSize_ = std::sqrt(kSitesPerCell * bounds_.width() * bounds_.height() / static_cast<double>(points_.size()));
    columns_ = static_cast<int>(bounds_.width() / cellSize_) + 1;
    rows_ = static_cast<int>(bounds_.height() / cellSize_) + 1;
    const auto cellOf = [&](Point point) { return rowOf(point.y) * columns_ + columnOf(point.x); };
    cellStart_.assign(static_cast<std::size_t>(columns_) * rows_ + 1, 0);
    for (const Point point : points_) ++cellStart_[cellOf(point)];
    std::partial_sum(cellStart_.begin(), cellStart_.end(), cellStart_.begin());
    sites_.resize(points_.size());
    for (NodeId node = 0; node < points_.size(); ++node)
        sites_[--cellStart_[cellOf(points_[node])]] = {points_[node], 0, node};
    Random random(1);
    for (std::size_t cell = 0; cell + 1 < cellStart_.size(); ++cell) {
        random.shuffle(std::span(sites_).subspan(cellStart_[cell], cellStart_[cell + 1] - cellStart_[cell]));
    }
}

/// From the area around a typical node, which neither empty parts of the picture nor long edges distort.
void Drawing::measureSpacing(const Graph& graph) {
    std::vector<double> spacings;
    const NodeId stride = std::max<NodeId>(1, graph.nodeCount() / kSamples);
    for (NodeId node = 0; node < graph.nodeCount(); node += stride) {
        const Point point = points_[node];
        const std::size_t crowd = sitesOf(rowOf(point.y) * columns_ + columnOf(point.x)).size();
        double spacing = cellSize_ / std::sqrt(static_cast<double>(crowd));
        if (graph.degree(node) > 0) {
            double length = 0;
            for (const NodeId neighbour : graph.neighbours(node)) length += distance(point, points_[neighbour]);
            spacing = std::min(1.2 * spacing, length / graph.degree(node));
        }
        spacings.push_back(spacing);
    }
    std::nth_element(spacings.begin(), spacings.begin() + std::ssize(spacings) / 2, spacings.end());
    spacing_ = std::max(spacings[spacings.size() / 2], cellSize_ / 1000);
}

/// Far enough to cover the faces around a node, but not across a hole or along the long edges of a hull.
void Drawing::measureReach(const Graph& graph) {
    reaches_.resize(points_.size());
    for (int row = 0; row < rows_; ++row) {
        for (int column = 0; column < columns_; ++column) {
            const int cell = row * columns_ + column;
            std::size_t crowd = 1;
            for (int r = std::max(row - 1, 0); r <= std::min(row + 1, rows_ - 1); ++r) {
                for (int c = std::max(column - 1, 0); c <= std::min(column + 1, columns_ - 1); ++c)
                    crowd = std::max(crowd, sitesOf(r * columns_ + c).size());
            }
            const auto local = static_cast<float>(cellSize_ / std::sqrt(static_cast<double>(crowd)));
            for (Site& site : std::span(sites_).subspan(cellStart_[cell], sitesOf(cell).size())) {
                float longest = 0;
                for (const NodeId neighbour : graph.neighbours(site.node))
                    longest = std::max(longest, distance(site.point, points_[neighbour]));
                const float wanted = (graph.degree(site.node) < 5 ? 0.95F : 0.7F) * longest;
                const auto most = static_cast<float>(std::min<double>({3.5 * local, 1.5 * cellSize_, 0.16}));
                site.reach = reaches_[site.node] = std::min(std::max(wanted, 0.9F * local), most);
                longestReach_ = std::max(longestReach_, site.reach);
            }
        }
    }
}

bool Drawing::measureFlatness(const Graph& graph) const {
    if (graph.edgeCount() == 0) return false;
    NodeId asked = 0;
    NodeId close = 0;
    NodeId farFlung = 0;
    for (NodeId node = 0; node < graph.nodeCount(); node += std::max<NodeId>(1, graph.nodeCount() / kSamples)) {
        const Site* nearest = nearestSite(toPointF(points_[node]), cellSize_, node);
        if (nearest == nullptr || graph.degree(node) == 0) continue;
        ++asked;
        if (withinThreeHops(graph, node, nearest->node)) ++close;
        const auto isFar = [&](NodeId other) {
            return distance(points_[node], points_[other]) > std::max(0.2, 6 * spacing_);
        };
        if (std::any_of(graph.neighbours(node).begin(), graph.neighbours(node).end(), isFar)) ++farFlung;
    }
    // In a clique or a wheel all is close, but edges run across the whole drawing.
    return close >= 0.85 * asked && farFlung <= asked / 2;
}

std::size_t Drawing::countSites(const QRectF& area) const {
    if (!area.intersects(bounds_)) return 0;
    std::size_t count = 0;
    for (int row = rowOf(area.top()); row <= rowOf(area.bottom()); ++row) {
        count += cellStart_[row * columns_ + columnOf(area.right()) + 1] -
                 cellStart_[row * columns_ + columnOf(area.left())];
    }
    return count;
}

const Drawing::Site* Drawing::nearestSite(QPointF point, double radius, NodeId except) const {
    const Point target{static_cast<float>(point.x()), static_cast<float>(point.y())};
    const Site* nearest = nullptr;
    forEachCell(QRectF(point.x() - radius, point.y() - radius, 2 * radius, 2 * radius),
                [&](std::span<const Site> sites) {
                    for (const Site& site : sites) {
                        if (site.node == except || distance(site.point, target) > radius) continue;
                        radius = distance(site.point, target);
                        nearest = &site;
                    }
                });
    return nearest;
}

}  // namespace levelscope
