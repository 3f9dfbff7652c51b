#pragma once

#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/shown_level.h"
#include "widgets/views/solid/ball_set.h"

namespace levelscope {

/// Takes a solid to the Solid view's plane, with z as the depth behind it.
struct Projection {
    Rotation rotation{Orientation()};
    /// The point of the solid that goes to the origin.
    Point3 pivot;

    Point3 operator()(Point3 point) const { return rotation.toView(point - pivot); }
    bool operator==(const Projection& other) const {
        return pivot == other.pivot && rotation.right == other.rotation.right && rotation.away == other.rotation.away;
    }
};

/// A crater that is dug toward the viewer from a hidden node. It is shallow around the node, and steep farther out.
struct Opening {
    /// Projected.
    Point3 bottom;
    float floorRadius = 0;
    /// Their members stay.
    std::array<NodeId, 2> spared{kNoNode, kNoNode};

    static constexpr float kFloorSlope = 0.7F;
    static constexpr float kWallSlope = 3;

    bool holds(Point3 point) const {
        const float height = bottom.z - point.z;
        return height > 0 && lengthOf(inPlane(point - bottom)) < radiusAt(height);
    }
    float radiusAt(float height) const {
        return std::min(height / kFloorSlope, floorRadius + (height - kFloorSlope * floorRadius) / kWallSlope);
    }
    bool operator==(const Opening&) const = default;
};

/// What there is of a solid in one frame, and how it is turned: what the main picture and the magnifier share.
class SolidArrangement {
public:
    SolidArrangement(const ShownLevel& level, const SolidDrawing& drawing);

    void update(const GraphFrame& frame);

    const SolidDrawing& drawing() const { return drawing_; }
    /// Of the plane.
    QSizeF size() const { return fittedSize_ * growth_; }
    const Projection& projection() const { return projection_; }
    const std::shared_ptr<const BallSet>& balls() const { return balls_; }
    /// The whole solid while only a part of it is drawn in its place; otherwise null.
    std::shared_ptr<const BallSet> surroundings() const { return showsSurroundings_ ? whole_ : nullptr; }
    const std::vector<Opening>& openings() const { return openings_; }

    /// The projected centroid of a node of the level.
    Point3 centreOf(NodeId node) const;
    /// About how wide a node of the level is.
    float widthOf(NodeId node) const;
    /// The same for a node of the usual size.
    float usualWidth() const;

private:
    void fit(Orientation orientation);
    void dissect(const GraphFrame& frame);
    std::vector<Point3> explodedOffsets(double explode) const;
    double growthWith(const std::vector<Point3>& offsets) const;
    /// How far along `direction` the plane stands that takes this share away.
    float cutPlace(Point3 direction, double share) const;
    bool isHidden(NodeId node) const;
    void openTo(NodeId node, NodeId partner);

    const ShownLevel& level_;
    const SolidDrawing& drawing_;
    std::shared_ptr<const BallSet> whole_;
    std::shared_ptr<const BallSet> balls_;
    bool showsSurroundings_ = false;
    Projection projection_;
    std::vector<Opening> openings_;

    std::optional<Orientation> fitted_;
    Point3 fittedCentre_;
    QSizeF fittedSize_;
    /// How many times as large the exploded solid is.
    double growth_ = 1;

    /// What the balls were chosen for.
    struct Choice {
        Dissection dissection;
        Orientation fitted;
        std::uint64_t revision = 0;
        std::shared_ptr<const Overlay> overlay;
        std::vector<BlockId> colourOfBlock;

        bool operator==(const Choice&) const = default;
    };
    Choice choice_;
};

}  // namespace levelscope
