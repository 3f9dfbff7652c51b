#include "widgets/render/outlines.h"

#include <array>
#include <cmath>
#include <span>

namespace levelscope {
namespace {

constexpr std::uint32_t kSea = UINT32_MAX;
constexpr std::uint32_t kBeyond = kSea - 1;
constexpr std::array<QPoint, 4> kSides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// A place on an outline, and the region on its other side.
struct OutlinePoint {
    QPointF place;
    std::uint32_t neighbour;
};

/// Drops the points that lie within a fraction of a pixel of the line through those that stay.
QPolygonF simplify(std::span<const OutlinePoint> points) {
    constexpr double kTolerance = 0.2;
    std::vector<bool> keep(points.size());
    keep.front() = keep.back() = true;
    std::vector<std::pair<std::size_t, std::size_t>> open{{0, points.size() - 1}};
    while (!open.empty()) {
        const auto [first, last] = open.back();
        open.pop_back();
        const QPointF chord = points[last].place - points[first].place;
        const double length = std::hypot(chord.x(), chord.y());
        std::pair<double, std::size_t> farthest{kTolerance, 0};
        for (std::size_t i = first + 1; i < last; ++i) {
            const QPointF offset = points[i].place - points[first].place;
            const double distance = length > 1 ? std::abs(offset.x() * chord.y() - offset.y() * chord.x()) / length
                                               : std::hypot(offset.x(), offset.y());
            if (distance > farthest.first) farthest = {distance, i};
        }
        if (farthest.second == 0) continue;
        keep[farthest.second] = true;
        open.insert(open.end(), {{first, farthest.second}, {farthest.second, last}});
    }
    QPolygonF polygon;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (keep[i]) polygon << points[i].place;
    }
    return polygon;
}

/// Calls visit(region, points) for each closed outline, walking along the sides of pixels with the region on the right.
void forEachOutline(const OwnerMap& map, const RegionOf& regionOf,
                    const std::function<void(std::uint32_t, std::span<const OutlinePoint>)>& visit) {
    const QRect frame(QPoint(), map.size());
    const auto indexOf = [&](QPoint pixel) { return static_cast<std::size_t>(pixel.y()) * frame.width() + pixel.x(); };
    std::vector<std::uint32_t> regions(indexOf(frame.bottomRight()) + 1);
    for (int y = 0; y < frame.height(); ++y) {
        std::transform(map.row(y), map.row(y) + frame.width(), &regions[indexOf({0, y})],
                       [&](NodeId owner) { return owner == kNoNode ? kSea : regionOf(owner); });
    }
    const auto regionAt = [&](QPoint pixel) { return frame.contains(pixel) ? regions[indexOf(pixel)] : kBeyond; };

    std::vector<bool> topWalked(regions.size());
    std::vector<OutlinePoint> points;
    for (std::size_t index = 0; index < regions.size(); ++index) {
        const QPoint start(static_cast<int>(index % frame.width()), static_cast<int>(index / frame.width()));
        const std::uint32_t region = regions[index];
        if (region == kSea || topWalked[index] || regionAt(start + kSides[3]) == region) continue;
        points.clear();
        QPoint pixel = start;
        int side = 3;
        do {
            if (side == 3) topWalked[indexOf(pixel)] = true;
            const QPoint outside = pixel + kSides[side];
            const float at =
                frame.contains(outside) ? map.crossing(pixel.x(), pixel.y(), outside.x(), outside.y()) : 0.5F;
            points.push_back({QPointF(pixel) + QPointF(0.5, 0.5) + at * QPointF(kSides[side]), regionAt(outside)});
            const QPoint ahead = kSides[(side + 1) % 4];
            if (regionAt(pixel + ahead) != region) {
                side = (side + 1) % 4;
            } else if (regionAt(outside + ahead) != region) {
                pixel += ahead;
            } else {
                pixel = outside + ahead;
                side = (side + 3) % 4;
            }
        } while (pixel != start || side != 3);
        points.push_back(points.front());
        visit(region, points);
    }
}

}  // namespace

std::map<std::uint32_t, QPainterPath> traceAreas(const OwnerMap& map, const RegionOf& regionOf) {
    std::map<std::uint32_t, QPainterPath> areas;
    forEachOutline(map, regionOf, [&](std::uint32_t region, std::span<const OutlinePoint> points) {
        areas[region].addPolygon(simplify(points));
    });
    return areas;
}

QPainterPath traceBoundaries(const OwnerMap& map, const RegionOf& regionOf, bool withRim) {
    QPainterPath boundaries;
    forEachOutline(map, regionOf, [&](std::uint32_t region, std::span<const OutlinePoint> points) {
        const auto isDrawnFromHere = [&](const OutlinePoint& point) {
            return point.neighbour != kBeyond && (withRim || point.neighbour != kSea) && point.neighbour > region;
        };
        for (auto first = points.begin();
             (first = std::find_if(first, points.end(), isDrawnFromHere)) != points.end();) {
            const auto end = std::find_if_not(first, points.end(), isDrawnFromHere);
            if (end - first > 1) boundaries.addPolygon(simplify({first, end}));
            first = end;
        }
    });
    return boundaries;
}

}  // namespace levelscope
