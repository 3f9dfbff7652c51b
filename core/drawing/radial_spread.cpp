#include "drawing/radial_spread.h"

namespace levelscope {
namespace {

constexpr int kRings = 24;

/// The middle of the twentieth of the nodes that have the shortest edges.
Point finestPlace(const Embedding& embedding) {
    const float longest = quantile(embedding.edgeLengths, 0.05);
    double x = 0;
    double y = 0;
    double count = 0;
    for (std::size_t node = 0; node < embedding.points.size(); ++node) {
        // The margin takes in all of a ring of equal nodes, and not just those that rounding favours.
        if (embedding.edgeLengths[node] > 1.01F * longest) continue;
        x += embedding.points[node].x;
        y += embedding.points[node].y;
        ++count;
    }
    return {static_cast<float>(x / count), static_cast<float>(y / count)};
}

}  // namespace

Coordinates spreadRadially(const Embedding& embedding) {
    const Point centre = finestPlace(embedding);
    std::vector<float> distances;
    distances.reserve(embedding.points.size());
    for (const Point3 point : embedding.points) distances.push_back(lengthOf(inPlane(point) - centre));
    std::vector<float> rings{0};
    for (int ring = 1; ring <= kRings; ++ring) rings.push_back(quantile(distances, 1.0 * ring / kRings));

    Coordinates spread;
    spread.reserve(distances.size());
    for (std::size_t node = 0; node < distances.size(); ++node) {
        const auto outer = std::lower_bound(rings.begin() + 1, rings.end(), distances[node]);
        const auto ring = static_cast<float>(outer - rings.begin());
        const float share = (distances[node] - outer[-1]) / std::max(*outer - outer[-1], 1e-20F);
        const Point direction = directionOf(inPlane(embedding.points[node]) - centre);
        // An embedding's y points down.
        spread.push_back(std::lerp(std::sqrt(ring - 1), std::sqrt(ring), share) * Point{direction.x, -direction.y});
    }
    return spread;
}

}  // namespace levelscope
