#include "drawing/mesh_drawing.h"

#include <utility>

#include "drawing/embedding.h"
#include "graph/mesh/shared_sides.h"

namespace levelscope {

MeshDrawing::MeshDrawing(std::shared_ptr<const Mesh> mesh, bool isFlat) : mesh_(std::move(mesh)) {
    const Geometry geometry = geometryOf(mesh_->positions);
    vertices_ = isFlat || geometry.space.empty() ? placed(geometry.plane) : placed(geometry.space);
    if (!mesh_->isVolume()) return;
    across_.assign(mesh_->vertices.size(), kNoElement);
    forEachSharedSide(*mesh_, [&](std::span<const SideOfElement> sides) {
        for (std::size_t i = 0; i < sides.size(); ++i)
            across_[mesh_->firstVertex[sides[i].element] + sides[i].side] = sides[(i + 1) % sides.size()].element;
    });
}

Point3 MeshDrawing::centreOf(ElementId element) const {
    const std::span<const VertexId> corners = mesh_->cornersOf(element);
    Point3 sum;
    for (const VertexId corner : corners) sum = sum + vertices_[corner];
    return 1 / static_cast<float>(corners.size()) * sum;
}

Coordinates3 MeshDrawing::nodePoints() const {
    if (mesh_->graph == MeshGraph::Nodal) return vertices_;
    Coordinates3 centres(mesh_->elementCount());
    for (ElementId element = 0; element < centres.size(); ++element) centres[element] = centreOf(element);
    return centres;
}

}  // namespace levelscope
