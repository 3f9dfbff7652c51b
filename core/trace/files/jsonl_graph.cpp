#include "trace/files/jsonl_graph.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.h"
#include "graph/decimal_weights.h"
#include "graph/mesh/mesh.h"
#include "graph/weight_rows.h"

namespace levelscope {
namespace {

Decimal weightFromJson(const Json& value, std::int64_t least) {
    std::optional<Decimal> weight;
    if (value.is_number_unsigned() && value.get<std::uint64_t>() < kMaxTotalWeight) {
        weight = Decimal{value.get<std::int64_t>(), 0};
    } else if (value.is_number()) {
        weight = Decimal::parse(concat(value.get<double>()));
    }
    if (weight && weight->digits >= least && DecimalWeights::isInRange(*weight)) return *weight;
    throw JsonError(concat(quote(formatJson(value)), least > 0 ? " is no positive edge weight" : " is no node weight"));
}

/// Node by node.
DecimalWeights nodeWeightsFromJson(const Json& nodes) {
    DecimalWeights weights;
    const Json& first = nodes.front();
    for (const Json& node : nodes) {
        if (!first.is_array()) {
            weights.add(weightFromJson(node, 0));
        } else if (node.is_array() && node.size() == first.size() && !node.empty()) {
            for (const Json& weight : node) weights.add(weightFromJson(weight, 0));
        } else {
            throw JsonError("'node_weights' must have the same number of weights for each node, and at least one");
        }
    }
    return weights;
}

bool startsWithCoordinates(const Json& point, std::size_t count) {
    const auto isCoordinate = [](const Json& value) {
        return value.is_number() && std::abs(value.get<double>()) <= kMaxCoordinate;
    };
    return point.is_array() && point.size() >= count &&
           std::all_of(point.begin(), point.begin() + static_cast<std::ptrdiff_t>(count), isCoordinate);
}

/// Empty unless each node has so many coordinates. Those beyond them are 0.
Coordinates3 pointsFromJson(const Json& points, NodeId nodeCount, std::size_t dimensions) {
    Coordinates3 result;
    for (const Json& point : points) {
        if (!startsWithCoordinates(point, dimensions)) break;
        result.push_back({point[0].get<float>(), point[1].get<float>(), dimensions > 2 ? point[2].get<float>() : 0});
    }
    if (result.size() != nodeCount) result.clear();
    return result;
}

Mesh meshFromJson(const Json& json, NodeId nodeCount) {
    const std::optional<MeshGraph> graph = kMeshGraphNames.find(textMember(json, "graph"));
    if (!graph) throw JsonError("the mesh's 'graph' must be one of " + kMeshGraphNames.joined());
    Mesh mesh{.graph = *graph, .isUpright = has(json, "upright") && member(json, "upright") == true};
    for (const Json& point : listMember(json, "vertices")) {
        if (!startsWithCoordinates(point, 3)) throw JsonError("the mesh's 'vertices' must each be [x, y, z]");
        mesh.positions.push_back({point[0].get<double>(), point[1].get<double>(), point[2].get<double>()});
    }
    mesh.vertexCount = static_cast<VertexId>(mesh.positions.size());
    std::vector<VertexId> vertices;
    for (const Json& element : listMember(json, "elements")) {
        const bool isNamed = element.is_array() && !element.empty() && element[0].is_string();
        const std::optional<ElementKind> kind =
            isNamed ? kElementKindNames.find(element[0].get<std::string>()) : std::nullopt;
        if (!kind) throw JsonError("an element of the mesh must start with one of " + kElementKindNames.joined());
        vertices.clear();
        for (std::size_t i = 1; i < element.size(); ++i)
            vertices.push_back(static_cast<VertexId>(integerValue(element[i], "vertex", 1, mesh.vertexCount) - 1));
        mesh.add(*kind, vertices);
    }
    if (!isSound(mesh) || mesh.nodeCount() != nodeCount)
        throw JsonError(
            "the mesh's elements must be whole and of one dimension, and its graph must have the run's nodes");
    return mesh;
}

Geometry geometryFromJson(const Json& graph, NodeId nodeCount) {
    // Other writers may have a key of that name for their own ends.
    if (has(graph, "mesh") && has(member(graph, "mesh"), "graph") && has(member(graph, "mesh"), "elements"))
        return geometryOf(std::make_shared<const Mesh>(meshFromJson(member(graph, "mesh"), nodeCount)));
    Geometry geometry;
    if (has(graph, "coordinates")) {
        const Json& points = member(graph, "coordinates");
        for (const Point3 point : pointsFromJson(points, nodeCount, 2)) geometry.plane.push_back({point.x, point.y});
        if (geometry.plane.empty()) throw JsonError("'coordinates' must be one [x, y] for each node");
        if (const Coordinates3 space = pointsFromJson(points, nodeCount, 3); !space.empty())
            geometry.space = geometryOf(space).space;
    }
    if (has(graph, "coordinates_3d")) {
        geometry.space = pointsFromJson(member(graph, "coordinates_3d"), nodeCount, 3);
        if (geometry.space.empty()) throw JsonError("'coordinates_3d' must be one [x, y, z] for each node");
    }
    return geometry;
}

}  // namespace

InputGraph graphFromJson(const Json& json, Geometry& geometry, std::vector<std::string>& repairs) {
    const Json& listedNodes = listMember(json, "node_weights");
    if (listedNodes.empty() || listedNodes.size() > kMaxNodes)
        throw JsonError("'node_weights' must have a weight for each node");
    const auto nodeCount = static_cast<NodeId>(listedNodes.size());
    DecimalWeights nodeWeights = nodeWeightsFromJson(listedNodes);

    std::vector<Edge> edges;
    DecimalWeights edgeWeights;
    for (const Json& edge : listMember(json, "edges")) {
        if (!edge.is_array() || edge.size() < 2)
            throw JsonError(concat("the edge ", quote(formatJson(edge)), " is no [u, v, weight]"));
        const auto end = [&](int i) {
            return static_cast<NodeId>(integerValue(edge[i], "end of an edge", 1, nodeCount) - 1);
        };
        edges.push_back({end(0), end(1), 1});
        edgeWeights.add(edge.size() > 2 ? weightFromJson(edge[2], 1) : Decimal{1, 0});
    }
    DecimalWeights::Scaled nodes = std::move(nodeWeights).finish();
    const DecimalWeights::Scaled scaled = std::move(edgeWeights).finish();
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i].weight = scaled.weights[i];
    if (nodes.rounded || scaled.rounded) repairs.emplace_back("weights are rounded, so that their sum has 18 digits");

    InputGraph input{graphOfWeightRows(nodeCount, edges, std::move(nodes.weights), {nodes.unit, scaled.unit}), {}, {}};
    if (const std::size_t dropped = edges.size() - input.graph.edgeCount(); dropped > 0) {
        repairs.push_back(counted(dropped, "edge") + " dropped as self-loops or repeats");
    }
    if (has(json, "labels")) {
        const Json& labels = listMember(json, "labels");
        if (labels.size() != nodeCount) throw JsonError("'labels' must have one entry for each node");
        for (const Json& label : labels)
            input.labels.push_back(label.is_string() ? label.get<std::string>() : formatJson(label));
    }
    if (has(json, "node_sizes")) {
        for (const Json& size : listMember(json, "node_sizes"))
            input.nodeSizes.push_back(static_cast<NodeSize>(integerValue(size, "node size", 0, UINT32_MAX)));
        if (input.nodeSizes.size() != nodeCount) throw JsonError("'node_sizes' must have one entry for each node");
    }
    geometry = geometryFromJson(json, nodeCount);
    return input;
}

}  // namespace levelscope
