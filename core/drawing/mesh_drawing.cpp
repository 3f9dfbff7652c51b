#include "drawing/mesh_drawing.h"

#include <utility>

#include "drawing/embedding.h"
#include "graph/mesh/shared_sides.h"

namespace levelscope {

MeshDrawing::MeshDrawing(std::shared_ptr<const Mesh> mesh, bool isFlat) : mesh_(std::move(mesh)) {
    const Geometry geometry = geometryOf(mesh_->positions);
    if (isFlat || geometry.space.empty()) {
        vertices_ = placed(geometry.plane);
    } else {
        vertices_ = mesh_->isUpright ? placedUpright(geometry.space) : placed(geometry.space);
    }
    centres_.resize(mesh_->elementCount());
    for (ElementId element = 0; element < centres_.size(); ++element) {
        const std::span<const VertexId> corners = mesh_->cornersOf(element);
        Point3 sum;
        for (const VertexId corner : corners) sum = sum + vertices_[corner];
        centres_[element] = 1 / static_cast<float>(corners.size()) * sum;
    }
    if (!mesh_->isVolume()) return;
    across_.assign(mesh_->vertices.size(), kNoElement);
    forEachSharedSide(*mesh_, [&](std::span<const SideOfElement> sides) {
        for (std::size_t i = 0; i < sides.size(); ++i)
            across_[mesh_->firstVertex[sides[i].element] + sides[i].side] = sides[(i + 1) % sides.size()].element;
    });
}

}  // namespace levelscope
