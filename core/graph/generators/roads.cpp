#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "graph/generators/generators.h"
#include "graph/generators/points.h"
#include "graph/generators/triangulation.h"

namespace levelscope {
namespace {

constexpr double kTownShare = 0.5;
constexpr double kSideRoadChance = 0.85;

Coordinates placeJunctions(NodeId count, Random& random) {
    const Coordinates towns = randomPoints(static_cast<NodeId>(3 + std::sqrt(count) / 5), random);
    const double townRadius = 0.13 / std::sqrt(static_cast<double>(towns.size()));
    Coordinates points;
    while (points.size() < count) {
        double x = random.unit();
        double y = random.unit();
        if (random.unit() < kTownShare) {
            const Point town = towns[random.below(static_cast<std::uint32_t>(towns.size()))];
            const double distance = -townRadius * std::log((1 - x) * (1 - random.unit())) * 0.7;
            x = town.x + distance * std::cos(2 * std::numbers::pi * y);
            y = town.y + distance * std::sin(2 * std::numbers::pi * y);
        }
        if (x >= 0 && x < 1 && y >= 0 && y < 1) points.push_back(snapToLattice(x, y));
    }
    sortAlongCurve(points);
    return points;
}

/// Two winding rivers part the land in four.
int riverBank(Point point, double phase) {
    const bool north = point.y > 0.5 + 0.09 * std::sin(7 * point.x + phase);
    const bool east = point.x > 0.5 + 0.09 * std::sin(6 * point.y + 2 * phase);
    return (north ? 2 : 0) + (east ? 1 : 0);
}

}  // namespace

GeneratedGraph generateRoads(NodeId nodes, std::uint64_t seed) {
    Random random(seed);
    Coordinates points = placeJunctions(nodes, random);
    const auto count = static_cast<NodeId>(points.size());
    const double phase = 2 * std::numbers::pi * random.unit();
    const auto length = [&](NodeId u, NodeId v) {
        return std::hypot(points[u].x - points[v].x, points[u].y - points[v].y);
    };
    const auto isBridge = [&](const Edge& edge) {
        return riverBank(points[edge.u], phase) != riverBank(points[edge.v], phase);
    };

    std::vector<Edge> candidates = delaunayEdges(points);
    const Graph mesh = Graph::fromEdges(count, candidates);
    const auto hasShortDetour = [&](const Edge& edge) {
        const auto around = mesh.neighbours(edge.u);
        return std::any_of(around.begin(), around.end(), [&](NodeId via) {
            return via != edge.v && length(edge.u, via) + length(via, edge.v) < 1.45F * length(edge.u, edge.v);
        });
    };
    std::vector<std::pair<float, Edge>> byCost;
    byCost.reserve(candidates.size());
    for (const Edge& edge : candidates)
        byCost.emplace_back(length(edge.u, edge.v) + (isBridge(edge) ? 2.F : 0.F), edge);
    std::stable_sort(byCost.begin(), byCost.end(), [](const auto& a, const auto& b) { return a.first < b.first; });

    // A minimum spanning tree connects everything; side roads and a few bridges close loops.
    std::vector<NodeId> parent(count);
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](NodeId node) {
        while (parent[node] != node) node = parent[node] = parent[parent[node]];
        return node;
    };
    const double bridgeChance = std::min(0.15, 4 / std::sqrt(count));
    std::vector<Edge> roads;
    for (const auto& [cost, edge] : byCost) {
        const NodeId joined = root(edge.v);
        const bool connects = std::exchange(parent[root(edge.u)], joined) != joined;
        if (connects || (!hasShortDetour(edge) && random.unit() < (isBridge(edge) ? bridgeChance : kSideRoadChance))) {
            roads.push_back(edge);
        }
    }
    return {Graph::fromEdges(count, roads), {std::move(points)}};
}

}  // namespace levelscope
