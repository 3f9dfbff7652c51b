#pragma once

#include <array>

#include "widgets/views/graph_view.h"

namespace levelscope {

/// "A: fast, seed 1"
QString sideLabel(std::size_t side, const Trace& trace);
/// The left or the right half, with a gap between them.
QRectF sideArea(const QRectF& whole, std::size_t side);
/// The phase and the level, under a label unless that is empty. Returns the area under them.
QRectF drawRunHeading(QPainter& painter, const QRectF& area, const Theme& theme, const Moment& moment,
                      const QString& label);

/// The two pictures of a comparison as one figure, each with a heading. Both views must have a run.
class SideBySide : public Figure {
public:
    /// It is as large as the views need.
    SideBySide(GraphView& first, GraphView& second);

    /// Resizes the views too, so it is for views that are in no window.
    void fitViewsInto(QSize whole);

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;

private:
    std::array<GraphView*, 2> views_;
};

}  // namespace levelscope
