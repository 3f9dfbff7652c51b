#pragma once

#include "widgets/editor/sketch.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Where a sketch is drawn with the mouse or the keys.
class SketchCanvas : public Figure {
    Q_OBJECT

public:
    explicit SketchCanvas(Sketch& sketch, QWidget* parent = nullptr);

    /// Whether a drag from a node moves it, or else draws an edge. Shift does the other.
    void setMovesNodes(bool moves) { movesNodes_ = moves; }
    const Pick& selection() const { return selection_; }
    void select(const Pick& pick);
    QPointF placeOf(NodeId node) const { return toWidget(sketch_.content().nodes[node].place); }

    QSize sizeHint() const override { return {752, 482}; }

Q_SIGNALS:
    void selectionChanged();

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// It keeps its proportions whatever those of the window, so that the drawing does.
    QRectF paper() const;
    QPointF toWidget(QPointF place) const;
    QPointF toSketch(QPointF place) const;
    double radiusOf(NodeId node) const;
    Pick pickAt(QPointF place) const;

    Sketch& sketch_;
    Pick selection_;
    bool movesNodes_ = false;
    NodeId held_ = kNoNode;
    bool heldMoves_ = false;
    bool dragged_ = false;
    /// Where the mouse is, or the keys' cross.
    QPointF pointer_{100, 100};
    bool usesKeys_ = false;
};

}  // namespace levelscope
