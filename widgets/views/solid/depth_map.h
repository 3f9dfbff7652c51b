#pragma once

#include "widgets/render/owner_map.h"
#include "widgets/render/viewport.h"
#include "widgets/views/solid/solid_arrangement.h"

namespace levelscope {

/// The foremost ball at each pixel, by a depth buffer. Clusters are drawn from the front to the back, and those that
/// are hidden by then are passed over, so a solid costs its surface and not its volume.
class DepthMap : public OwnerMap {
public:
    /// All that it depends on.
    struct Sight {
        std::shared_ptr<const BallSet> balls;
        Projection projection;
        Viewport viewport;
        std::vector<Opening> openings;
    };

    /// Returns whether anything has changed. Where only the openings have, only their rows are drawn again.
    bool update(const Sight& sight, const VisibleNodes& level);

    float crossing(int x, int y, int nextX, int nextY) const override;

    /// In pixels behind the plane, at the places of a ShadeGrid; Box::kFar where there is nothing.
    const ShadeGrid& depths() const { return depths_; }

private:
    class Band;

    /// A ball or a cluster, in pixels.
    struct Blob {
        Point centre;
        float depth;
        float radius;

        /// A paraboloid, which looks much like a ball and needs no root.
        float depthAt(Point pixel) const {
            const Point offset = pixel - centre;
            return depth - radius + (offset.x * offset.x + offset.y * offset.y) / radius;
        }
    };

    Blob blobOf(Point3 projected, float radius) const;
    /// For each band, the clusters that touch it, from the front to the back.
    void sortClusters();
    std::vector<bool> bandsOf(const std::vector<Opening>& openings) const;

    Sight sight_;
    std::uint64_t openedEdition_ = 0;
    std::vector<Blob> blobs_;
    std::vector<std::vector<std::uint32_t>> clustersOfBand_;
    /// The depth of the foremost cluster, in the plane's units.
    float front_ = 0;
    ShadeGrid depths_;
};

}  // namespace levelscope
