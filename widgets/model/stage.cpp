#include "widgets/model/stage.h"

#include <utility>

namespace levelscope {

void Stage::clear() {
    camera_ = {};
    hover_ = {};
    select({});
    setDrawing(nullptr);
}

void Stage::setDrawing(std::shared_ptr<const Drawing> drawing) {
    drawing_ = std::move(drawing);
    Q_EMIT changed();
}

double Stage::limitZoom(double zoom) const {
    return std::clamp(zoom, 0.5, drawing_ ? std::clamp(1 / drawing_->spacing(), 4.0, 20'000.0) : 1);
}

void Stage::setCamera(Camera camera) {
    if (!drawing_) return;
    const QRectF& bounds = drawing_->bounds();
    camera.zoom = limitZoom(camera.zoom);
    camera.centre = {std::clamp(camera.centre.x(), bounds.left(), bounds.right()),
                     std::clamp(camera.centre.y(), bounds.top(), bounds.bottom())};
    if (std::exchange(camera_, camera) != camera) Q_EMIT changed();
}

void Stage::setOption(bool DisplayOptions::*option, bool value) {
    if (std::exchange(options_.*option, value) == value) return;
    Q_EMIT optionsChanged();
    Q_EMIT changed();
}

void Stage::setHover(const Pick& pick) {
    if (std::exchange(hover_, pick) != pick) Q_EMIT changed();
}

void Stage::select(const Pick& pick) {
    if (std::exchange(selection_, pick) == pick) return;
    Q_EMIT selectionChanged();
    Q_EMIT changed();
}

void Stage::reveal(const Pick& pick) {
    select(pick);
    Q_EMIT revealRequested();
}

}  // namespace levelscope
