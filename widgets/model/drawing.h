#pragma once

#include <QRectF>
#include <algorithm>
#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// A layout made ready for drawing: scaled to a size of about 1 with y pointing down, and sorted into a grid so that a
/// view finds what it shows. It is built on a worker thread and never changes.
class Drawing {
public:
    /// An input node, with how far its territory reaches where no other node is nearer.
    struct Site {
        Point point;
        float reach;
        NodeId node;
    };

    /// `mayTurn` is for a computed layout, which has no up and down.
    Drawing(const Graph& graph, Coordinates coordinates, bool mayTurn);

    /// As they were given.
    const Coordinates& coordinates() const { return coordinates_; }
    const std::vector<Point>& points() const { return points_; }
    const QRectF& bounds() const { return bounds_; }
    bool mayTurn() const { return mayTurn_; }
    /// The usual distance between input nodes.
    double spacing() const { return spacing_; }
    /// Whether nodes that are drawn close are close in the graph. Only then do territories mean anything.
    bool isFlat() const { return flat_; }
    float reachOf(NodeId node) const { return reaches_[node]; }
    float longestReach() const { return longestReach_; }
    /// How far territories go beyond the bounds.
    double rim() const { return std::min<double>(longestReach_, 1.3 * spacing_); }
    double cellSize() const { return cellSize_; }

    /// Calls visit(sites) for the grid's cells that touch the rectangle. A cell's sites stand in random order, so its
    /// first few are a fair sample.
    template <typename Visit>
    void forEachCell(const QRectF& area, Visit&& visit) const {
        if (!area.intersects(bounds_)) return;
        const int firstColumn = columnOf(area.left());
        const int lastColumn = columnOf(area.right());
        for (int row = rowOf(area.top()), lastRow = rowOf(area.bottom()); row <= lastRow; ++row) {
            for (int cell = row * columns_ + firstColumn; cell <= row * columns_ + lastColumn; ++cell)
                visit(sitesOf(cell));
        }
    }

    /// Counts whole cells, and so a little too many.
    std::size_t countSites(const QRectF& area) const;
    /// The nearest site within `radius`, apart from `except`, or null.
    const Site* nearestSite(QPointF point, double radius, NodeId except = kNoNode) const;

private:
    int columnOf(double x) const {
        return static_cast<int>(std::clamp((x - bounds_.left()) / cellSize_, 0.0, columns_ - 1.0));
    }
    int rowOf(double y) const {
        return static_cast<int>(std::clamp((y - bounds_.top()) / cellSize_, 0.0, rows_ - 1.0));
    }
    std::span<const Site> sitesOf(int cell) const {
        return {sites_.data() + cellStart_[cell], sites_.data() + cellStart_[cell + 1]};
    }

    void normalize();
    void fillGrid();
    void measureSpacing(const Graph& graph);
    void measureReach(const Graph& graph);
    bool measureFlatness(const Graph& graph) const;

    Coordinates coordinates_;
    bool mayTurn_;
    std::vector<Point> points_;
    QRectF bounds_;
    double cellSize_ = 1;
    int columns_ = 1;
    int rows_ = 1;
    std::vector<std::uint32_t> cellStart_;
    std::vector<Site> sites_;
    std::vector<float> reaches_;
    double spacing_ = 1;
    float longestReach_ = 0;
    bool flat_ = true;
};

inline QPointF toPointF(Point point) {
    return {point.x, point.y};
}

}  // namespace levelscope
