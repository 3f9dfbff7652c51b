#include "drawing/embedding.h"

#include <array>

#include "base/threads.h"

namespace levelscope {
namespace {

Box boundsOf(const Coordinates3& points) {
    Box box;
    for (const Point3 point : points) box.extend(point);
    return box;
}

Coordinates3 normalized(Coordinates3 points) {
    const Box box = boundsOf(points);
    const double size = box.longestSide() > 0 ? box.longestSide() : 1;
    const auto scaled = [size](double offset) { return static_cast<float>(offset / size); };
    for (Point3& point : points) {
        const Point3 offset = point - box.centre();
        point = {scaled(offset.x), scaled(-offset.y), scaled(-offset.z)};
    }
    return points;
}

Coordinates3 lifted(const Coordinates& coordinates) {
    Coordinates3 points(coordinates.size());
    std::transform(coordinates.begin(), coordinates.end(), points.begin(), inSpace);
    return points;
}

Coordinates3 turnedLengthwise(Coordinates3 points) {
    const Point3 size = boundsOf(points).size();
    std::array axes{&Point3::x, &Point3::y, &Point3::z};
    float handedness = 1;
    for (const int first : {0, 1, 0}) {
        if (size.*axes[first + 1] <= 1.1F * size.*axes[first]) continue;
        std::swap(axes[first], axes[first + 1]);
        handedness = -handedness;  // or the solid would be mirrored
    }
    for (Point3& point : points) point = {point.*axes[0], point.*axes[1], handedness * point.*axes[2]};
    return points;
}

std::vector<float> meanEdgeLengths(const Graph& graph, const Coordinates3& points) {
    std::vector<float> lengths(points.size());
    forEachInParallel(graph.nodeCount(), [&](NodeId node) {
        float sum = 0;
        for (const NodeId neighbour : graph.neighbours(node)) sum += lengthOf(points[node] - points[neighbour]);
        lengths[node] = sum / static_cast<float>(std::max<NodeId>(graph.degree(node), 1));
    });
    return lengths;
}

}  // namespace

Embedding::Embedding(const Graph& graph, const Coordinates& coordinates)
    : points(placed(coordinates)), tree(points), edgeLengths(meanEdgeLengths(graph, points)) {}

Embedding::Embedding(const Graph& graph, const Coordinates3& coordinates)
    : points(placed(coordinates)), tree(points), edgeLengths(meanEdgeLengths(graph, points)) {}

Embedding::Embedding(const Graph& graph, const MeshDrawing& mesh)
    : points(mesh.nodePoints()), tree(points), edgeLengths(meanEdgeLengths(graph, points)) {}

Coordinates3 placed(const Coordinates& coordinates) {
    return normalized(lifted(coordinates));
}

Coordinates3 placed(const Coordinates3& coordinates) {
    return normalized(turnedLengthwise(coordinates));
}

Coordinates3 placedUpright(const Coordinates3& coordinates) {
    return normalized(coordinates);
}

float quantile(std::vector<float> values, double share) {
    const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

}  // namespace levelscope
