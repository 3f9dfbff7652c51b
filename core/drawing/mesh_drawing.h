#pragma once

#include <memory>

#include "drawing/points.h"
#include "graph/mesh/mesh.h"

namespace levelscope {

/// A mesh, placed as an Embedding places nodes, and ready to have its faces drawn. It never changes.
class MeshDrawing {
public:
    /// `isFlat` leaves its narrowest dimension out.
    MeshDrawing(std::shared_ptr<const Mesh> mesh, bool isFlat);

    const Mesh& mesh() const { return *mesh_; }
    const Coordinates3& vertices() const { return vertices_; }
    Point3 centreOf(ElementId element) const { return centres_[element]; }
    /// Those of its graph.
    const Coordinates3& nodePoints() const { return mesh_->graph == MeshGraph::Dual ? centres_ : vertices_; }

    /// Of a volume: the element on the other side of a face, or kNoElement.
    ElementId across(ElementId element, std::size_t side) const { return across_[mesh_->firstVertex[element] + side]; }

    /// Whether test(node) holds for the element's node in the dual graph, or for one of its nodes in the nodal graph.
    template <typename Test>
    bool hasNode(ElementId element, const Test& test) const {
        if (mesh_->graph == MeshGraph::Dual) return test(element);
        const std::span<const VertexId> nodes = mesh_->verticesOf(element);
        return std::any_of(nodes.begin(), nodes.end(), test);
    }

private:
    std::shared_ptr<const Mesh> mesh_;
    Coordinates3 vertices_;
    Coordinates3 centres_;
    std::vector<ElementId> across_;
};

}  // namespace levelscope
