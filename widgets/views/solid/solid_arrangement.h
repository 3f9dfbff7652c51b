#pragma once

#include <tuple>

#include "widgets/views/faces/face_set.h"
#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/visible_nodes.h"
#include "widgets/views/solid/ball_set.h"

namespace levelscope {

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
    bool spares(NodeId node) const { return node == spared[0] || node == spared[1]; }
    float radiusAt(float height) const {
        return std::min(height / kFloorSlope, floorRadius + (height - kFloorSlope * floorRadius) / kWallSlope);
    }
    bool operator==(const Opening&) const = default;
};

/// What there is of a solid in one frame, and how it is turned: what the main picture and the magnifier share.
class SolidArrangement {
public:
    /// A mesh has faces, and any other solid has balls.
    struct Body {
        std::shared_ptr<const BallSet> balls;
        std::shared_ptr<const FaceSet> faces;
    };

    SolidArrangement(const VisibleNodes& level, const SolidDrawing& drawing);

    void update(const GraphFrame& frame);

    const SolidDrawing& drawing() const { return drawing_; }
    /// Of the plane.
    QSizeF size() const { return fittedSize_ * growth_; }
    const Projection& projection() const { return projection_; }
    const Body& body() const { return opened_; }
    /// The whole solid while only a part of it is drawn in its place; otherwise null.
    const Body* surroundings() const { return showsSurroundings_ || showsSearch() ? &whole_ : nullptr; }
    /// The body is only the cells of the current search.
    bool showsSearch() const { return !search_.cells.empty(); }
    /// Faces have them dug out already.
    const std::vector<Opening>& openings() const { return openings_; }
    /// Where an input node has been moved to, and projected.
    Point3 placeOfInput(NodeId node) const { return projection_(drawing_.points()[node] + offsetOf(node)); }

    /// The projected centroid of a node of the level.
    Point3 centreOf(NodeId node) const;
    /// About how wide a node of the level is.
    float widthOf(NodeId node) const;
    /// The same for a node of the usual size.
    float usualWidth() const;

private:
    void fit(Orientation orientation);
    void dissect(const GraphFrame& frame);
    void isolateSearch(const GraphFrame& frame);
    /// Before any crater is dug.
    const Body& closed() const { return showsSearch() ? search_.body : dissected_; }
    std::vector<Point3> explodedOffsets(double explode) const;
    double growthWith(const std::vector<Point3>& offsets) const;
    /// How far along `direction` the plane stands that takes this share away.
    float cutPlace(Point3 direction, double share) const;
    Point3 offsetOf(NodeId node) const {
        return dissected_.faces ? dissected_.faces->offsetOfNode(node) : dissected_.balls->offsetOf(node);
    }
    // Whether the line of sight to its middle meets another node first, and well before it.
    bool isBehindBall(NodeId node) const;
    bool isBehindFace(NodeId node) const;
    void openTo(NodeId node, NodeId partner);
    void digFaces();

    const VisibleNodes& level_;
    const SolidDrawing& drawing_;
    Body whole_;
    Body dissected_;
    Body opened_;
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
        std::vector<BlockId> blockNumbers;

        bool operator==(const Choice&) const = default;
    };
    Choice choice_;

    /// What the faces were dug for.
    struct Digging {
        std::shared_ptr<const FaceSet> faces;
        Projection projection;
        std::vector<Opening> openings;
        std::uint64_t edition = 0;

        bool operator==(const Digging&) const = default;
    };
    Digging digging_;

    struct Search {
        /// The position, the edition of the level and the selected node for which the cells were found.
        std::tuple<EventIndex, std::uint64_t, NodeId> cause{kNoEvent, 0, kNoNode};
        std::vector<NodeId> cells;
        Body body;
    };
    Search search_;
};

}  // namespace levelscope
