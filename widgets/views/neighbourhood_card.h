#pragma once

#include <QPainter>

#include "explain/gains.h"
#include "widgets/views/pane/graph_frame.h"

namespace levelscope {

/// The selected node, or else the current event's, with its neighbours grouped by block and the sums that give its
/// gain. A node that has just changed its block is shown as it was before.
class NeighbourhoodCard {
public:
    /// Nothing where the frame has no such node, or asks for no card.
    static std::optional<NeighbourhoodCard> of(const GraphFrame& frame);

    NodeId node() const { return around_.node; }

    /// A line of text, with the colour of the block that it speaks of, if any.
    struct Line {
        QString text;
        QColor colour;
        bool isResult = false;
    };
    const QString& title() const { return title_; }
    const std::vector<Line>& lines() const { return lines_; }

    /// Within a picture of that size, as far as it can be.
    QSizeF size(const Theme& theme, QSizeF room) const;
    void paint(QPainter& painter, const Theme& given, const QRectF& box);

    /// The node that was painted there, if any.
    Pick pickAt(QPointF place) const;

private:
    /// One neighbour, or all those of a group for which there is no room.
    struct Spoke {
        NodeId node;
        std::size_t count;
        QString weight;
        QColor colour;
        bool isCut;
        /// In turns, clockwise from the top.
        double angle = 0;
        QPointF place;
    };

    NeighbourhoodCard(const GraphFrame& frame, NodeId node);
    void addLines(const GraphFrame& frame, BlockId target);
    void addSpokes(const GraphFrame& frame);
    /// The title and the lines, wrapped to a width, from (0, 0) downward.
    struct Row {
        Line line;
        QRectF box;
    };
    std::vector<Row> layOutText(const Theme& theme, double width) const;
    void paintSpokes(QPainter& painter, const Theme& theme, const QRectF& area);

    Neighbourhood around_;
    QColor colour_;
    QString title_;
    /// Without the node's label, for where that is too long.
    QString shortTitle_;
    std::vector<Line> lines_;
    std::vector<Spoke> spokes_;
    /// The internal one first, and then a few external ones.
    std::vector<Neighbourhood::Group> groups_;
    /// The edges into all further blocks.
    Neighbourhood::Group rest_;
    double spokeRadius_ = 0;
    QPointF centre_;
};

}  // namespace levelscope
