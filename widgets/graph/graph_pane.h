#pragma once

#include <QImage>
#include <QPainter>

#include "widgets/common/theme.h"
#include "widgets/graph/level_geometry.h"
#include "widgets/graph/overlay.h"
#include "widgets/graph/scene.h"
#include "widgets/model/moment.h"

namespace levelscope {

/// All that a picture of the graph depends on, apart from the viewport.
struct GraphFrame {
    const Moment& moment;
    const Drawing& drawing;
    const Theme& theme;
    DisplayOptions options;
    /// Of the current event's animation, from 0 to 1.
    double transition = 1;
    /// Events go by too fast to be pointed out.
    bool rushing = false;
    const Overlay* overlay = nullptr;
    /// For each block, the one whose colour it takes; empty for its own.
    std::span<const BlockId> colourOfBlock;
    bool marksEvent = true;

    QColor blockColour(BlockId block) const {
        return theme.block(block < colourOfBlock.size() ? colourOfBlock[block] : block);
    }
};

/// One rectangle that shows the graph: the main picture, or the magnifier. It decides how much detail there is room
/// for, and turns a frame into a scene.
class GraphPane {
public:
    void reset() { territories_.reset(); }

    /// `geometry` must be up to date, and outlive the use of this frame.
    void compose(const GraphFrame& frame, LevelGeometry& geometry, const Viewport& viewport);
    /// Paints what was composed, with its top left corner at the painter's origin.
    void paint(QPainter& painter, const Theme& theme, bool asVectors);

    // These speak of what was composed last, in points.
    const Viewport& viewport() const { return viewport_; }
    const Scene& scene() const { return scene_; }
    /// The usual distance between the nodes of this level.
    double spacing() const { return spacing_ / viewport_.pixelsPerPoint(); }
    QPointF placeOf(NodeId node) const { return toPointF(pixelOf(node)) / viewport_.pixelsPerPoint(); }
    QPointF placeOf(Point point) const { return toPointF(viewport_.toPixels(point)) / viewport_.pixelsPerPoint(); }
    double radiusOf(NodeWeight weight) const { return radiusInPixels(weight) / viewport_.pixelsPerPoint(); }
    Pick pickAt(QPointF place) const;

    /// How far apart the nodes of a frame's level are, in the drawing.
    static double levelSpacing(const GraphFrame& frame);

private:
    Point pixelOf(NodeId node) const {
        if (node == travellers_[0].first) return viewport_.toPixels(travellers_[0].second);
        if (node == travellers_[1].first) return viewport_.toPixels(travellers_[1].second);
        return viewport_.toPixels(positions_ != nullptr ? (*positions_)[node] : geometry_->centroid(node));
    }
    float radiusInPixels(NodeWeight weight) const;
    bool isInSight(Point pixel, float margin) const;
    bool isInSight(Point from, Point to) const;

    void chooseDetail(const GraphFrame& frame);
    void animate(const GraphFrame& frame);
    void addLand(const GraphFrame& frame);
    void addEdges(const GraphFrame& frame);
    void addNodes(const GraphFrame& frame);
    void addSampledGraph(const GraphFrame& frame);
    void addOverlay(const GraphFrame& frame);
    void addSearchMarks(const GraphFrame& frame);
    void addNumbers(const GraphFrame& frame);
    void addGains(const GraphFrame& frame);

    Viewport viewport_;
    const Drawing* drawing_ = nullptr;
    LevelGeometry* geometry_ = nullptr;
    /// Null unless nodes are shown.
    const std::vector<Point>* positions_ = nullptr;
    TerritoryMap territories_;
    LevelExcerpt excerpt_;
    Scene scene_;
    QImage image_;

    bool showsNodes_ = false;
    bool showsLand_ = false;
    /// These three are in pixels.
    float spacing_ = 1;
    float meanRadius_ = 1;
    float lineUnit_ = 1;
    float meanWeight_ = 1;
    /// By block, with one more for no block.
    std::vector<QColor> colours_;
    /// The two nodes that are on their way together or apart.
    std::array<std::pair<NodeId, Point>, 2> travellers_{};
    std::size_t nodesInSight_ = 0;
};

}  // namespace levelscope
