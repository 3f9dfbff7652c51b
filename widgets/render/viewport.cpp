#include "widgets/render/viewport.h"

#include <QLineF>

namespace levelscope {

Viewport::Viewport(const Extent& extent, QPointF centre, double zoom, QSize size, double pixelsPerPoint)
    : size_(size.expandedTo({1, 1})), centre_(centre), pixelsPerPoint_(pixelsPerPoint) {
    const QSizeF whole = extent.size.expandedTo({1e-6, 1e-6});
    const QSizeF room = (QSizeF(size_) - QSizeF(20, 20) * pixelsPerPoint).expandedTo({1, 1});
    const double upright = std::min(room.width() / whole.width(), room.height() / whole.height());
    const double sideways = std::min(room.width() / whole.height(), room.height() / whole.width());
    turned_ = extent.mayTurn && sideways > 1.25 * upright;
    scale_ = (turned_ ? sideways : upright) * zoom;
}

Viewport Viewport::closeUp(QPointF centre, double scale, QSize size) const {
    Viewport result = *this;
    result.centre_ = centre;
    result.scale_ = scale;
    result.size_ = size;
    return result;
}

QPointF Viewport::toPlane(QPointF pixel) const {
    const QPointF offset = (pixel - QPointF(size_.width(), size_.height()) / 2) / scale_;
    return centre_ + (turned_ ? QPointF(offset.y(), -offset.x()) : offset);
}

Box Viewport::toPlane(const QRectF& pixels) const {
    Box box;
    for (const QPointF corner : {pixels.topLeft(), pixels.bottomRight()}) box.extend(inSpace(toPoint(toPlane(corner))));
    return box;
}

double distanceToSegment(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double share = std::clamp(
        QPointF::dotProduct(point - from, along) / std::max(QPointF::dotProduct(along, along), 1e-9), 0.0, 1.0);
    return QLineF(point, from + share * along).length();
}

}  // namespace levelscope
