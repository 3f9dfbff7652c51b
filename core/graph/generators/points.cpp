#include "graph/generators/points.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace levelscope {

std::uint64_t hilbertIndex(Point point) {
    auto x = static_cast<std::uint32_t>(point.x * kPointLattice);
    auto y = static_cast<std::uint32_t>(point.y * kPointLattice);
    std::uint64_t index = 0;
    for (auto bit = static_cast<std::uint32_t>(kPointLattice) / 2; bit > 0; bit /= 2) {
        const bool right = (x & bit) != 0;
        const bool upper = (y & bit) != 0;
        index = index * 4 + (right ? (upper ? 2 : 3) : (upper ? 1 : 0));
        if (upper) continue;
        std::swap(x, y);
        if (right) {
            x = ~x;
            y = ~y;
        }
    }
    return index;
}

Point snapToLattice(double x, double y) {
    const auto snap = [](double value) {
        return static_cast<float>(std::clamp(std::floor(value * kPointLattice), 0.0, kPointLattice - 1.0)) /
               kPointLattice;
    };
    return {snap(x), snap(y)};
}

void sortAlongCurve(Coordinates& points) {
    std::vector<std::pair<std::uint64_t, Point>> indexed;
    indexed.reserve(points.size());
    for (const Point point : points) indexed.emplace_back(hilbertIndex(point), point);
    std::sort(indexed.begin(), indexed.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::transform(indexed.begin(), indexed.end(), points.begin(), [](const auto& entry) { return entry.second; });
    points.erase(std::unique(points.begin(), points.end()), points.end());
}

Coordinates randomPoints(NodeId count, Random& random) {
    Coordinates points;
    while (points.size() < count) {
        while (points.size() < count) {
            const double x = random.unit();
            points.push_back(snapToLattice(x, random.unit()));
        }
        sortAlongCurve(points);
    }
    return points;
}

}  // namespace levelscope
