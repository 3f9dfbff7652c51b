#pragma once

#include <span>
#include <vector>

#include "drawing/embedding.h"

namespace levelscope {

/// Coordinates in space, made ready for the Solid view: each node is a ball that is just large enough to leave no gaps
/// between itself and its neighbours. It is built on a worker thread and never changes.
class SolidDrawing {
public:
    /// With a mesh, the embedding must be that of the mesh.
    SolidDrawing(const Graph& graph, Coordinates3 coordinates, Embedding embedding,
                 std::shared_ptr<const MeshDrawing> mesh = nullptr);

    /// As they were given.
    const Coordinates3& coordinates() const { return coordinates_; }
    const Coordinates3& points() const { return points_; }
    const SiteTree& tree() const { return tree_; }
    /// Null, or the mesh whose faces are drawn in place of the balls.
    const MeshDrawing* mesh() const { return mesh_.get(); }

    /// The usual radius of a ball.
    float radius() const { return radius_; }
    float radiusOf(NodeId node) const { return radii_[node]; }
    std::span<const float> radii() const { return radii_; }
    float finestRadius() const { return finestRadius_; }
    /// It is filled with nodes, and is no mere surface.
    bool isVolume() const { return isVolume_; }

private:
    Coordinates3 coordinates_;
    Coordinates3 points_;
    std::vector<float> radii_;
    float radius_ = 1;
    float finestRadius_ = 1;
    SiteTree tree_;
    std::shared_ptr<const MeshDrawing> mesh_;
    bool isVolume_;
};

}  // namespace levelscope
