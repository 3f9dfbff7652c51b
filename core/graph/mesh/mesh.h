#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/names.h"
#include "graph/geometry.h"

namespace levelscope {

/// A vertex is a node of the mesh, which need not be a node of the graph.
using VertexId = std::uint32_t;
using ElementId = std::uint32_t;

inline constexpr VertexId kNoVertex = std::numeric_limits<VertexId>::max();
inline constexpr ElementId kNoElement = std::numeric_limits<ElementId>::max();

/// The vertices that all elements list together.
inline constexpr std::uint64_t kMaxMeshEntries = 2'000'000'000;
/// As many as a hexahedron of order 9 has.
inline constexpr std::size_t kMaxElementVertices = 1000;

/// The corners go around the base, in either direction, and then come the apex or the corners above.
enum class ElementKind : std::uint8_t { Triangle, Quadrilateral, Polygon, Tetrahedron, Pyramid, Prism, Hexahedron };
inline constexpr Names<ElementKind, 7> kElementKindNames{
    {"triangle", "quadrilateral", "polygon", "tetrahedron", "pyramid", "prism", "hexahedron"}};

constexpr int dimensionOf(ElementKind kind) {
    return kind < ElementKind::Tetrahedron ? 2 : 3;
}

/// For a polygon, the fewest.
constexpr std::size_t cornerCountOf(ElementKind kind) {
    return std::array<std::size_t, 7>{3, 4, 3, 4, 5, 6, 8}[static_cast<std::size_t>(kind)];
}

constexpr ElementKind kindOfFace(std::size_t corners) {
    return corners <= 3 ? ElementKind::Triangle : corners == 4 ? ElementKind::Quadrilateral : ElementKind::Polygon;
}

/// Which graph of a mesh is partitioned.
enum class MeshGraph : std::uint8_t {
    /// A node for each element, joined to those that share a side with it.
    Dual,
    /// A node for each vertex, joined to all that share an element with it.
    Nodal,
};
inline constexpr Names<MeshGraph, 2> kMeshGraphNames{{"dual", "nodal"}};

/// Where an element may meet another: an edge in two dimensions, a face in three. Its corners go around it.
struct ElementSide {
    std::array<VertexId, 4> corners;
    std::size_t size;
};

/// Elements of one dimension.
struct Mesh {
    MeshGraph graph = MeshGraph::Dual;
    VertexId vertexCount = 0;
    /// Empty where the file gives none.
    std::vector<Position> positions;
    std::vector<ElementKind> kinds;
    std::vector<std::uint32_t> firstVertex{0};
    /// Each element's corners, and then the other vertices of an element of higher order.
    std::vector<VertexId> vertices;
    /// Its y axis is known to point up, so pictures do not turn it to fit.
    bool isUpright = false;

    ElementId elementCount() const { return static_cast<ElementId>(kinds.size()); }
    /// Of its graph.
    NodeId nodeCount() const { return graph == MeshGraph::Dual ? elementCount() : vertexCount; }
    bool isVolume() const { return dimensionOf(kinds.front()) == 3; }

    std::span<const VertexId> verticesOf(ElementId element) const {
        return {vertices.data() + firstVertex[element], vertices.data() + firstVertex[element + 1]};
    }
    std::span<const VertexId> cornersOf(ElementId element) const {
        const std::span<const VertexId> all = verticesOf(element);
        return kinds[element] == ElementKind::Polygon ? all : all.first(cornerCountOf(kinds[element]));
    }
    /// Never more than its vertices, so firstVertex[element] + side numbers all sides of the mesh.
    std::size_t sideCount(ElementId element) const;
    ElementSide sideOf(ElementId element, std::size_t side) const;

    void add(ElementKind kind, std::span<const VertexId> ofElement);

    bool operator==(const Mesh&) const = default;
};

/// For a mesh that a trace has kept: whether it has positions and elements, all of them whole and of one dimension.
bool isSound(const Mesh& mesh);

/// The places of its graph's nodes, with the mesh itself. It must have positions.
Geometry geometryOf(std::shared_ptr<const Mesh> mesh);

}  // namespace levelscope
