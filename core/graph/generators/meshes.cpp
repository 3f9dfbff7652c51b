#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/generators/generators.h"
#include "graph/generators/points.h"
#include "graph/generators/triangulation.h"

namespace levelscope {

GeneratedGraph generateGrid(NodeId nodes, std::uint64_t /*seed*/) {
    const auto rows = static_cast<NodeId>(std::max(1.0, std::round(std::sqrt(nodes))));
    const NodeId columns = (nodes + rows / 2) / rows;
    std::vector<Edge> edges;
    Coordinates coordinates;
    for (NodeId row = 0, node = 0; row < rows; ++row) {
        for (NodeId column = 0; column < columns; ++column, ++node) {
            coordinates.push_back({static_cast<float>(column), static_cast<float>(rows - 1 - row)});
            if (column > 0) edges.push_back({node - 1, node, 1});
            if (row > 0) edges.push_back({node - columns, node, 1});
        }
    }
    return {Graph::fromEdges(rows * columns, edges), {std::move(coordinates)}};
}

GeneratedGraph generateRandomGeometric(NodeId nodes, std::uint64_t seed) {
    Random random(seed);
    Coordinates points = randomPoints(nodes, random);
    const double radius = 0.55 * std::sqrt(std::log(nodes) / nodes);

    // In cells no smaller than the radius, a point's neighbours lie in the nine cells around it.
    const int side = nodes < 2 ? 1 : static_cast<int>(1 / radius);
    std::vector<NodeId> latestInCell(static_cast<std::size_t>(side) * side, kNoNode);
    std::vector<NodeId> earlierInCell(nodes);
    std::vector<Edge> edges;
    for (NodeId node = 0; node < nodes; ++node) {
        const double x = points[node].x;
        const double y = points[node].y;
        const int column = static_cast<int>(x * side);
        const int row = static_cast<int>(y * side);
        for (int r = std::max(row - 1, 0); r <= std::min(row + 1, side - 1); ++r) {
            for (int c = std::max(column - 1, 0); c <= std::min(column + 1, side - 1); ++c) {
                for (NodeId other = latestInCell[r * side + c]; other != kNoNode; other = earlierInCell[other]) {
                    if (std::hypot(points[other].x - x, points[other].y - y) < radius)
                        edges.push_back({other, node, 1});
                }
            }
        }
        earlierInCell[node] = std::exchange(latestInCell[row * side + column], node);
    }
    return {Graph::fromEdges(nodes, edges), {std::move(points)}};
}

GeneratedGraph generateDelaunay(NodeId nodes, std::uint64_t seed) {
    Random random(seed);
    Coordinates points = randomPoints(nodes, random);
    Graph graph = Graph::fromEdges(nodes, delaunayEdges(points));
    return {std::move(graph), {std::move(points)}};
}

}  // namespace levelscope
