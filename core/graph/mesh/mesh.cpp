#include "graph/mesh/mesh.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace levelscope {
namespace {

/// By the places of their corners in the element.
std::span<const ElementSide> facesOfSolid(ElementKind kind) {
    static constexpr ElementSide kTetrahedron[]{{{0, 2, 1}, 3}, {{0, 1, 3}, 3}, {{1, 2, 3}, 3}, {{2, 0, 3}, 3}};
    static constexpr ElementSide kPyramid[]{
        {{0, 3, 2, 1}, 4}, {{0, 1, 4}, 3}, {{1, 2, 4}, 3}, {{2, 3, 4}, 3}, {{3, 0, 4}, 3}};
    static constexpr ElementSide kPrism[]{
        {{0, 2, 1}, 3}, {{3, 4, 5}, 3}, {{0, 1, 4, 3}, 4}, {{1, 2, 5, 4}, 4}, {{2, 0, 3, 5}, 4}};
    static constexpr ElementSide kHexahedron[]{{{0, 3, 2, 1}, 4}, {{4, 5, 6, 7}, 4}, {{0, 1, 5, 4}, 4},
                                               {{1, 2, 6, 5}, 4}, {{2, 3, 7, 6}, 4}, {{3, 0, 4, 7}, 4}};
    if (kind == ElementKind::Tetrahedron) return kTetrahedron;
    if (kind == ElementKind::Pyramid) return kPyramid;
    if (kind == ElementKind::Prism) return kPrism;
    return kHexahedron;
}

}  // namespace

std::size_t Mesh::sideCount(ElementId element) const {
    return dimensionOf(kinds[element]) == 2 ? cornersOf(element).size() : facesOfSolid(kinds[element]).size();
}

ElementSide Mesh::sideOf(ElementId element, std::size_t side) const {
    const std::span<const VertexId> corners = cornersOf(element);
    if (dimensionOf(kinds[element]) == 2) return {{corners[side], corners[(side + 1) % corners.size()]}, 2};
    ElementSide face = facesOfSolid(kinds[element])[side];
    for (VertexId& corner : face.corners) corner = corners[corner];
    return face;
}

void Mesh::add(ElementKind kind, std::span<const VertexId> ofElement) {
    kinds.push_back(kind);
    vertices.insert(vertices.end(), ofElement.begin(), ofElement.end());
    firstVertex.push_back(static_cast<std::uint32_t>(vertices.size()));
}

bool isSound(const Mesh& mesh) {
    if (mesh.kinds.empty() || mesh.positions.size() != mesh.vertexCount || mesh.vertices.size() > kMaxMeshEntries)
        return false;
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        const std::size_t size = mesh.verticesOf(element).size();
        const ElementKind kind = mesh.kinds[element];
        if (size < cornerCountOf(kind) || size > kMaxElementVertices || (dimensionOf(kind) == 3) != mesh.isVolume())
            return false;
    }
    const auto isInRange = [](const Position& position) {
        return std::all_of(position.begin(), position.end(), [](double at) { return std::abs(at) <= kMaxCoordinate; });
    };
    return std::all_of(mesh.positions.begin(), mesh.positions.end(), isInRange) &&
           *std::max_element(mesh.vertices.begin(), mesh.vertices.end()) < mesh.vertexCount;
}

Geometry geometryOf(std::shared_ptr<const Mesh> mesh) {
    std::vector<Position> centres;
    for (ElementId element = 0; mesh->graph == MeshGraph::Dual && element < mesh->elementCount(); ++element) {
        const std::span<const VertexId> corners = mesh->cornersOf(element);
        // From the first corner, so that a coordinate which all share stays exact and a flat mesh stays flat.
        const Position& first = mesh->positions[corners.front()];
        Position& centre = centres.emplace_back(first);
        for (const VertexId corner : corners) {
            for (int axis = 0; axis < 3; ++axis)
                centre[axis] += (mesh->positions[corner][axis] - first[axis]) / static_cast<double>(corners.size());
        }
    }
    Geometry geometry = geometryOf(centres.empty() ? mesh->positions : centres);
    geometry.mesh = std::move(mesh);
    return geometry;
}

}  // namespace levelscope
