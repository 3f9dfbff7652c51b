#pragma once

#include "widgets/graph/graph_pane.h"

namespace levelscope {

/// Paints the whole picture of a moment: the graph, the current event, a magnifier where that is too small to see, and
/// the legend. It needs no window, and may work on any thread.
class GraphRenderer {
public:
    /// Must be called when the moment or the drawing is another object than before.
    void reset();

    struct Target {
        QRectF area;
        double pixelsPerPoint = 1;
        bool asVectors = false;
    };
    void paint(QPainter& painter, const Target& target, const GraphFrame& frame, const Camera& camera,
               const Pick& hover = {}, const Pick& selection = {});

    /// What was painted last. Its origin is the top left corner of the target's area.
    const GraphPane& pane() const { return main_; }
    const LevelGeometry& geometry() const { return geometry_; }
    /// In the magnifier too.
    Pick pickAt(QPointF place) const;

private:
    void paintMagnifier(QPainter& painter, const Target& target, const GraphFrame& frame, QSizeF room);
    QRectF emptiestCorner(const Drawing& drawing, QSizeF room, double side, QPointF avoid) const;

    LevelGeometry geometry_;
    GraphPane main_;
    GraphPane magnifier_;
    /// Empty while there is none.
    QRectF magnifierArea_;
};

}  // namespace levelscope
