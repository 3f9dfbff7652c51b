#pragma once

#include "widgets/views/faces/face_map.h"
#include "widgets/views/flat/level_geometry.h"
#include "widgets/views/flat/territory_map.h"
#include "widgets/views/flat/weight_scale.h"
#include "widgets/views/pane/node_marks.h"
#include "widgets/views/pane/node_motion.h"

namespace levelscope {

/// The Flat view: nodes and edges in the plane, on the territories of their blocks. It decides how much detail there is
/// room for.
class FlatPane : public GraphPane {
public:
    FlatPane(const VisibleNodes& level, const FlatDrawing& drawing,
             std::shared_ptr<LevelPositions> positions = std::make_shared<LevelPositions>());

    std::unique_ptr<GraphPane> makeMagnifier() const override;
    Extent arrange(const GraphFrame& frame, QSizeF room) override;
    std::vector<LegendItem> legend(const GraphFrame& frame) const override;
    std::vector<LegendItem> overlayLegend(const GraphFrame& frame) const override;

    Point centreOf(NodeId node) const final {
        if (const Point* place = motion_.placeOf(node)) return *place;
        return positions_ != nullptr ? (*positions_)[node] : level().centroid(node, drawing_.points());
    }
    float spacingAt(NodeId node) const override;
    double radiusOf(NodeId node) const override { return radiusInPixels(node) / viewport().pixelsPerPoint(); }
    Pick pickAt(QPointF place) const override;
    bool covers(QPointF place) const override { return !ownerAt(place).isEmpty(); }
    Adjacency adjacency() const override { return Adjacency::Nearness; }

protected:
    void fill(const GraphFrame& frame, Scene& scene) override;

private:
    /// What is in the picture.
    struct Contents {
        bool hasEdges = false;
        bool hasCutEdges = false;
        bool hasBoundary = false;
        bool hasBonds = false;
        bool hasBondsWithoutEdge = false;
        bool hasRatings = false;
        bool hasElements = false;
        SearchMarks search;
    };

    Point pixelOf(NodeId node) const { return viewport().toPixels(centreOf(node)); }
    float radiusInPixels(NodeId node) const {
        return scale_.radiusOf(level().weight(node), levelPositions_->areaOf(level(), drawing_, node));
    }
    const OwnerMap& territories() const { return faces_ ? static_cast<const OwnerMap&>(faceMap_) : nearestNodes_; }
    bool isDualOfMesh() const { return faces_ && drawing_.mesh()->mesh().graph == MeshGraph::Dual; }
    Pick ownerAt(QPointF place) const;

    void chooseDetail(const GraphFrame& frame);

    void addTerritories(const GraphFrame& frame, Scene& scene);
    void addElementEdges(const GraphFrame& frame, Scene& scene);
    void addEdges(const GraphFrame& frame, Scene& scene);
    void addMatching(const GraphFrame& frame, Scene& scene);
    void addNextContraction(const GraphFrame& frame, Scene& scene);
    void addNodes(const GraphFrame& frame, Scene& scene);
    void addEdgeWeights(const GraphFrame& frame, Scene& scene) const;
    void addMergedParts(const GraphFrame& frame, Scene& scene) const;
    void addSampledGraph(const GraphFrame& frame, Scene& scene);
    void addOverlay(const GraphFrame& frame, Scene& scene);

    const FlatDrawing& drawing_;
    std::shared_ptr<LevelPositions> levelPositions_;
    /// Null unless nodes are shown.
    const std::vector<Point>* positions_ = nullptr;
    /// The territories of a mesh are its faces.
    std::shared_ptr<const FaceSet> faces_;
    FaceMap faceMap_;
    TerritoryMap nearestNodes_;
    LevelExcerpt excerpt_;
    std::vector<NodeDisc> discs_;
    Contents contents_;

    bool showsNodes_ = false;
    bool showsTerritories_ = false;
    /// How many times as far apart the level's nodes are as the input's.
    float coarseness_ = 1;
    WeightScale scale_;
    /// The usual distance between the level's nodes, in pixels and in points.
    float spacing_ = 1;
    double spacingInPoints_ = 1;
    NodeMotion motion_;
};

}  // namespace levelscope
