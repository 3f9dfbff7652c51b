#pragma once

#include "widgets/views/matrix/entry_grid.h"
#include "widgets/views/pane/node_marks.h"

namespace levelscope {

/// The Matrix view: the level's adjacency matrix ordered by block, in a square of side 1. The edges within a block are
/// in its square on the diagonal, and the cut edges outside these squares. A node's own place is on the diagonal.
class MatrixPane : public GraphPane {
public:
    explicit MatrixPane(const VisibleNodes& level, std::shared_ptr<MatrixOrder> order = std::make_shared<MatrixOrder>())
        : GraphPane(level), order_(std::move(order)) {}

    std::unique_ptr<GraphPane> makeMagnifier() const override;
    Extent arrange(const GraphFrame& frame, QSizeF room) override;
    std::vector<LegendItem> legend(const GraphFrame& frame) const override;

    Point centreOf(NodeId node) const override { return planeAt(order_->rowOf(node) + 0.5, order_->rowOf(node) + 0.5); }
    float spacingAt(NodeId /*node*/) const override { return 1.6F / static_cast<float>(order_->size()); }
    double radiusOf(NodeId /*node*/) const override { return toPoints(0.44F / static_cast<float>(order_->size())); }
    Pick pickAt(QPointF place) const override;
    bool covers(QPointF place) const override {
        return std::max(std::abs(toPlane(place).x), std::abs(toPlane(place).y)) < 0.5F;
    }
    Adjacency adjacency() const override { return Adjacency::Entries; }

protected:
    void fill(const GraphFrame& frame, Scene& scene) override;

private:
    /// The top left corner of an entry.
    Point planeAt(double column, double row) const {
        return toPoint(QPointF(column, row) / order_->size() - QPointF(0.5, 0.5));
    }
    Point pixelAt(double column, double row) const { return viewport().toPixels(planeAt(column, row)); }
    float cellSize() const { return viewport().toPixels(1 / static_cast<float>(order_->size())); }

    void findEntries();
    void addSquares(const GraphFrame& frame, Scene& scene) const;
    void addCrosshair(Scene& scene, NodeId node, QRgb colour) const;
    void addEntries(const GraphFrame& frame, Scene& scene);
    void addOverlayEdges(const GraphFrame& frame, Scene& scene) const;
    void addDiagonal(const GraphFrame& frame, Scene& scene);
    void addMargins(const GraphFrame& frame, Scene& scene) const;

    std::shared_ptr<MatrixOrder> order_;
    EntryGrid grid_;
    bool hasInnerEntries_ = false;
    bool hasCutEntries_ = false;
    bool hasNodes_ = false;
    SearchMarks search_;
};

}  // namespace levelscope
