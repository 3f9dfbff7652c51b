#include "graph/mesh/orientation.h"

#include <utility>

namespace levelscope {
namespace {

/// Six times the signed volume of the tetrahedron between these vertices.
double tripleProduct(const Mesh& mesh, VertexId origin, VertexId first, VertexId second, VertexId third) {
    const auto along = [&](VertexId vertex, std::size_t axis) {
        return mesh.positions[vertex][axis % 3] - mesh.positions[origin][axis % 3];
    };
    double product = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        product += along(first, axis) * (along(second, axis + 1) * along(third, axis + 2) -
                                         along(second, axis + 2) * along(third, axis + 1));
    }
    return product;
}

/// A warped face is cut along both of its diagonals, since either alone can give a thin element the wrong sign.
bool hasNegativeVolume(const Mesh& mesh, ElementId element) {
    const VertexId origin = mesh.cornersOf(element).front();
    double volume = 0;
    for (std::size_t side = 0; side < mesh.sideCount(element); ++side) {
        const auto [corners, size] = mesh.sideOf(element, side);
        const double coverings = size == 3 ? 3 : 2;
        for (std::size_t i = 0; i < size; ++i)
            volume +=
                tripleProduct(mesh, origin, corners[i], corners[(i + 1) % size], corners[(i + 2) % size]) / coverings;
    }
    return volume < 0;
}

}  // namespace

std::vector<VertexId> rightHandedCorners(const Mesh& mesh, ElementId element) {
    std::vector<VertexId> corners(mesh.cornersOf(element).begin(), mesh.cornersOf(element).end());
    if (!mesh.isVolume() || !hasNegativeVolume(mesh, element)) return corners;
    const ElementKind kind = mesh.kinds[element];
    const std::size_t base = kind == ElementKind::Tetrahedron || kind == ElementKind::Prism ? 3 : 4;
    for (std::size_t first = 0; first + base <= corners.size(); first += base)
        std::swap(corners[first + 1], corners[first + base - 1]);
    return corners;
}

}  // namespace levelscope
