#pragma once

#include <vector>

#include "drawing/embedding.h"

namespace levelscope {

/// Coordinates in space, made ready for the Solid view: each node is a ball that is just large enough to leave no gaps
/// between itself and its neighbours. It is built on a worker thread and never changes.
class SolidDrawing {
public:
    SolidDrawing(const Graph& graph, Coordinates3 coordinates, Embedding embedding);

    /// As they were given.
    const Coordinates3& coordinates() const { return coordinates_; }
    const Coordinates3& points() const { return points_; }
    const SiteTree& tree() const { return tree_; }

    /// The usual radius of a ball.
    float radius() const { return radius_; }
    float radiusOf(NodeId node) const { return radii_[node]; }
    float finestRadius() const { return finestRadius_; }

private:
    Coordinates3 coordinates_;
    Coordinates3 points_;
    std::vector<float> radii_;
    float radius_ = 1;
    float finestRadius_ = 1;
    SiteTree tree_;
};

}  // namespace levelscope
