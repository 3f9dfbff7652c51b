#pragma once

#include <functional>

#include "drawing/solid_drawing.h"

namespace levelscope {

/// The balls of a solid that are to be drawn, in small clusters that can be passed over when they are hidden.
class BallSet {
public:
    struct Cluster {
        Point3 centre;
        /// Of the sphere that holds its balls.
        float radius;
        std::span<const Site> balls;
    };

    /// The whole solid.
    explicit BallSet(const SolidDrawing& drawing);
    /// The balls for which `keeps` holds, each moved by the offset of its block. Without offsets none moves. All are
    /// `swelling` times as large as in the whole solid.
    BallSet(const SolidDrawing& drawing, const std::function<bool(const Site&)>& keeps, std::span<const BlockId> blocks,
            std::vector<Point3> offsets, float swelling);
    /// The balls of these input nodes, of which those that follow each other should be close.
    BallSet(const SolidDrawing& drawing, std::span<const NodeId> nodes);
    BallSet(const BallSet&) = delete;

    const std::vector<Cluster>& clusters() const { return clusters_; }

    /// Of any input node, whether it is drawn or not.
    Point3 offsetOf(NodeId node) const { return offsets_.empty() ? Point3() : offsets_[blocks_[node]]; }
    Site ballOf(NodeId node) const {
        return {drawing_.points()[node] + offsetOf(node), swelling_ * drawing_.radiusOf(node), node};
    }

private:
    void addCluster(std::span<const Site> balls);

    const SolidDrawing& drawing_;
    std::vector<BlockId> blocks_;
    std::vector<Point3> offsets_;
    float swelling_ = 1;
    std::vector<Site> balls_;
    std::vector<Cluster> clusters_;
};

}  // namespace levelscope
