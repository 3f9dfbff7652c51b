#pragma once

#include <QRectF>

#include "drawing/points.h"

namespace levelscope {

inline QPointF toPointF(Point point) {
    return {point.x, point.y};
}
inline Point toPoint(QPointF point) {
    return {static_cast<float>(point.x()), static_cast<float>(point.y())};
}

/// What a view has to show: a rectangle around the origin of its plane.
struct Extent {
    QSizeF size;
    /// It has no up and down.
    bool mayTurn = false;
};

/// Maps a view's plane to a picture of some size, in that picture's pixels.
class Viewport {
public:
    Viewport() = default;
    /// At a zoom of 1 the extent fits. `pixelsPerPoint` says how many pixels make one point of the window.
    Viewport(const Extent& extent, QPointF centre, double zoom, QSize size, double pixelsPerPoint);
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
    float toPixels(float length) const { return static_cast<float>(length * scale_); }
    QPointF toPlane(QPointF pixel) const;
    Box toPlane(const QRectF& pixels) const;
    /// The part of the plane in sight, and `margin` pixels more.
    Box visibleArea(double margin = 0) const {
        return toPlane(QRectF(QPointF(), size_).adjusted(-margin, -margin, margin, margin));
    }
    bool isInSight(Point pixel, float margin = 0) const {
        return pixel.x > -margin && pixel.y > -margin && pixel.x < static_cast<float>(size_.width()) + margin &&
               pixel.y < static_cast<float>(size_.height()) + margin;
    }

    bool operator==(const Viewport&) const = default;

private:
    QSize size_;
    QPointF centre_;
    double scale_ = 1;
    double pixelsPerPoint_ = 1;
    /// A quarter turn, where the extent fits much better that way.
    bool turned_ = false;
};

inline QPointF nearestIn(const QRectF& box, QPointF to) {
    return {std::clamp(to.x(), box.left(), box.right()), std::clamp(to.y(), box.top(), box.bottom())};
}

double distanceToSegment(QPointF point, QPointF from, QPointF to);

}  // namespace levelscope
