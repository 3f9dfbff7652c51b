#include "widgets/graph/viewport.h"

namespace levelscope {

Viewport::Viewport(const Drawing& drawing, const Camera& camera, QSize size, double pixelsPerPoint)
    : size_(size.expandedTo({1, 1})), centre_(camera.centre), pixelsPerPoint_(pixelsPerPoint) {
    const double rim = 2 * drawing.rim();
    const QSizeF extent = drawing.bounds().size() + QSizeF(rim, rim);
    const QSizeF room = (QSizeF(size_) - QSizeF(20, 20) * pixelsPerPoint).expandedTo({1, 1});
    const double upright = std::min(room.width() / extent.width(), room.height() / extent.height());
    const double sideways = std::min(room.width() / extent.height(), room.height() / extent.width());
    turned_ = drawing.mayTurn() && sideways > 1.25 * upright;
    scale_ = (turned_ ? sideways : upright) * camera.zoom;
}

Viewport Viewport::closeUp(QPointF centre, double scale, QSize size) const {
    Viewport result = *this;
    result.centre_ = centre;
    result.scale_ = scale;
    result.size_ = size;
    return result;
}

QPointF Viewport::toDrawing(QPointF pixel) const {
    const QPointF offset = (pixel - QPointF(size_.width(), size_.height()) / 2) / scale_;
    return centre_ + (turned_ ? QPointF(offset.y(), -offset.x()) : offset);
}

}  // namespace levelscope
