#pragma once

#include "widgets/views/faces/face_map.h"
#include "widgets/views/solid/depth_map.h"
#include "widgets/views/solid/solid_colours.h"

namespace levelscope {

/// The Solid view: the blocks as shaded, opaque bodies with outlines. A coarse node is a patch on their surface.
class SolidPane : public GraphPane {
public:
    SolidPane(const VisibleNodes& level, const SolidDrawing& drawing)
        : SolidPane(level, std::make_shared<SolidArrangement>(level, drawing), std::make_shared<SolidColours>()) {}
    SolidPane(const VisibleNodes& level, std::shared_ptr<SolidArrangement> arrangement,
              std::shared_ptr<SolidColours> colours)
        : GraphPane(level), arrangement_(std::move(arrangement)), colours_(std::move(colours)) {}

    std::unique_ptr<GraphPane> makeMagnifier() const override;
    Extent arrange(const GraphFrame& frame, QSizeF room) override;
    std::vector<LegendItem> legend(const GraphFrame& frame) const override;
    std::vector<LegendItem> overlayLegend(const GraphFrame& frame) const override;

    Point centreOf(NodeId node) const override { return inPlane(arrangement_->centreOf(node)); }
    float spacingAt(NodeId node) const override { return 0.72F * arrangement_->widthOf(node); }
    std::optional<float> depthAt(QPointF place) const override;
    double radiusOf(NodeId node) const override { return toPoints(0.3F * arrangement_->widthOf(node)); }
    Pick pickAt(QPointF place) const override;
    bool covers(QPointF place) const override { return map().at(toPixels(place)) != kNoNode; }
    Adjacency adjacency() const override { return Adjacency::Nearness; }

protected:
    void fill(const GraphFrame& frame, Scene& scene) override;

private:
    /// What is in the picture.
    struct Contents {
        bool hasCells = false;
        bool hasWeights = false;
        SearchMarks search;
    };

    /// The picture of a body, by whichever of the two it has.
    struct BodyMap {
        DepthMap ofBalls;
        FaceMap ofFaces;
    };

    bool isMesh() const { return arrangement_->drawing().mesh() != nullptr; }
    const OwnerMap& inUse(const BodyMap& maps) const {
        return isMesh() ? static_cast<const OwnerMap&>(maps.ofFaces) : maps.ofBalls;
    }
    const OwnerMap& map() const { return inUse(maps_); }
    /// Returns whether anything has changed.
    bool draw(const SolidArrangement::Body& body, const std::vector<Opening>& openings, BodyMap& maps) const;

    /// The parts of the nodes that can be seen, as discs of about their size, the largest first.
    std::vector<NodeDisc> findPatches(const Scene::Surface& surface) const;
    void addNumbers(const GraphFrame& frame, Scene& scene, double nodeWidth);
    SearchMarks findSearchMarks(const std::vector<SearchStatus>& statuses) const;

    std::shared_ptr<SolidArrangement> arrangement_;
    std::shared_ptr<SolidColours> colours_;
    BodyMap maps_;
    BodyMap surroundings_;
    ShadeGrid shade_;
    Contents contents_;
};

}  // namespace levelscope
