#pragma once

#include <memory>

#include "widgets/render/scene.h"
#include "widgets/render/viewport.h"
#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

struct LegendItem {
    LegendEntry entry;
    /// Room is kept for the others too, so that the picture has the same size at all events.
    bool isInPicture = true;
};

/// One rectangle that shows the graph in one of the views: the main picture, or its magnifier. This is all that the
/// rest of the window knows of a view. A view lays the nodes out in a plane of its own, and a viewport maps that to
/// pixels.
///
/// For each frame the level is updated, the main pane arranges, and then either pane composes. All other calls speak of
/// what was composed last, and take nodes that the level shows. A pane's level and drawing must outlive it.
class GraphPane {
public:
    explicit GraphPane(const VisibleNodes& level) : level_(level) {}
    GraphPane(const GraphPane&) = delete;
    virtual ~GraphPane() = default;

    /// Another pane on this one's arrangement.
    virtual std::unique_ptr<GraphPane> makeMagnifier() const = 0;

    /// Decides where the nodes are in the plane. `room` is the picture's size in points.
    virtual Extent arrange(const GraphFrame& frame, QSizeF room) = 0;
    void compose(const GraphFrame& frame, const Viewport& viewport);

    /// What its marks mean while there is no overlay. Before compose(), it is still right about which there can be.
    virtual std::vector<LegendItem> legend(const GraphFrame& frame) const = 0;
    /// The same while there is one.
    virtual std::vector<LegendItem> overlayLegend(const GraphFrame& frame) const;

    // In the plane.
    virtual Point centreOf(NodeId node) const = 0;
    /// How far apart the nodes around this one are; 0 where a closer look would show no more.
    virtual float spacingAt(NodeId node) const = 0;
    /// How far behind the plane the surface at this place is, in a view that has depth.
    virtual std::optional<float> depthAt(QPointF /*place*/) const { return std::nullopt; }

    // In points.
    QPointF placeOf(NodeId node) const { return toPoints(viewport_.toPixels(centreOf(node))); }
    virtual double radiusOf(NodeId node) const = 0;
    virtual Pick pickAt(QPointF place) const = 0;
    /// For the tooltip of something that is neither a node nor an edge, as plain text.
    virtual QString describeAt(QPointF /*place*/) const { return {}; }
    /// Whether anything is drawn there. It is quick.
    virtual bool covers(QPointF place) const = 0;

    /// An inset would hide a part without which the rest is misread, and not just more of the same.
    virtual bool needsAllInSight() const { return false; }

    /// How neighbours are seen to be so.
    enum class Adjacency { Nearness, Lines, Entries };
    virtual Adjacency adjacency() const = 0;

    const VisibleNodes& level() const { return level_; }
    const Viewport& viewport() const { return viewport_; }
    const Scene& scene() const { return scene_; }
    QPointF toPoints(Point pixel) const { return toPointF(pixel) / viewport_.pixelsPerPoint(); }
    double toPoints(float length) const { return viewport_.toPixels(length) / viewport_.pixelsPerPoint(); }

protected:
    /// The scene has its size and its background, and is empty.
    virtual void fill(const GraphFrame& frame, Scene& scene) = 0;

    /// The pixels of a line that is one point wide at the usual font size.
    float lineUnit() const { return lineUnit_; }
    Point toPixels(QPointF place) const { return toPoint(place * viewport_.pixelsPerPoint()); }
    Point toPlane(QPointF place) const { return toPoint(viewport_.toPlane(place * viewport_.pixelsPerPoint())); }
    /// The neutral colour for kNoBlock, and for all while there is no partition.
    const QColor& colourOf(BlockId block) const { return colours_[std::min<std::size_t>(block, colours_.size() - 1)]; }
    /// That of its block, or one between two blocks while it changes them.
    QColor nodeColour(const GraphFrame& frame, NodeId node) const;
    /// Overlay::coloursWithEdges() of the frame's overlay, which there must be.
    const std::vector<QRgb>& overlayColours(const GraphFrame& frame);

private:
    const VisibleNodes& level_;
    Viewport viewport_;
    Scene scene_;
    float lineUnit_ = 1;
    std::vector<QColor> colours_;
    std::shared_ptr<const Overlay> overlay_;
    std::vector<QRgb> overlayColours_;
};

inline QRgb translucent(const QColor& colour, double alpha) {
    return withAlpha(colour, std::clamp(alpha, 0.0, 1.0)).rgba();
}

}  // namespace levelscope
