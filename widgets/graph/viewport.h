#pragma once

#include <QRectF>

#include "widgets/model/stage.h"

namespace levelscope {

/// Maps a drawing to a picture of some size, in that picture's pixels.
class Viewport {
public:
    Viewport() = default;
    /// `pixelsPerPoint` says how many pixels make one point of the window.
    Viewport(const Drawing& drawing, const Camera& camera, QSize size, double pixelsPerPoint);
    /// The same way up, but around another place and at another scale.
    Viewport closeUp(QPointF centre, double scale, QSize size) const;

    QSize size() const { return size_; }
    double scale() const { return scale_; }
    double pixelsPerPoint() const { return pixelsPerPoint_; }

    Point toPixels(Point point) const {
        const double x = (point.x - centre_.x()) * scale_;
        const double y = (point.y - centre_.y()) * scale_;
        return {static_cast<float>(size_.width() / 2.0 + (turned_ ? -y : x)),
                static_cast<float>(size_.height() / 2.0 + (turned_ ? x : y))};
    }
    QPointF toDrawing(QPointF pixel) const;
    QRectF toDrawing(const QRectF& pixels) const {
        return QRectF(toDrawing(pixels.topLeft()), toDrawing(pixels.bottomRight())).normalized();
    }
    /// The part of the drawing in sight, and `margin` pixels more.
    QRectF visibleArea(double margin = 0) const {
        return toDrawing(QRectF(QPointF(), size_).adjusted(-margin, -margin, margin, margin));
    }

    bool operator==(const Viewport&) const = default;

private:
    QSize size_;
    QPointF centre_;
    double scale_ = 1;
    double pixelsPerPoint_ = 1;
    /// A quarter turn, where the drawing fits much better that way.
    bool turned_ = false;
};

}  // namespace levelscope
