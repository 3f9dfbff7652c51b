#include "widgets/model/view_state.h"

#include <utility>

namespace levelscope {
namespace {

/// Where a few of the smallest nodes fill the picture.
double largestZoom(const Drawing& drawing) {
    switch (drawing.kind) {
        case ViewKind::Flat: return 1 / drawing.flat->finestSpacing();
        case ViewKind::Solid: return 0.2 / drawing.solid->finestRadius();
        case ViewKind::Blocks: return std::sqrt(drawing.nodeCount);
        case ViewKind::Matrix: break;
    }
    return drawing.nodeCount / 6.0;
}

}  // namespace

void ViewState::startOver(const ViewRequest& request) {
    setDrawing(nullptr);
    setDissection({});
    request_ = request;
    settings_.camera = {};
    Q_EMIT requestChanged();
}

void ViewState::setRequest(const ViewRequest& request) {
    if (std::exchange(request_, request) != request || !drawing_) Q_EMIT requestChanged();
}

void ViewState::setDrawing(std::shared_ptr<const Drawing> drawing) {
    if (!drawing || !drawing_ || drawing->kind != drawing_->kind || drawing->source != drawing_->source)
        settings_.camera = camera().fit();
    drawing_ = std::move(drawing);
    Q_EMIT drawingChanged();
    Q_EMIT changed();
}

double ViewState::limitZoom(double zoom) const {
    return std::clamp(zoom, 0.5, drawing_ ? std::clamp(largestZoom(*drawing_), 4.0, 100'000.0) : 1);
}

void ViewState::setCamera(Camera camera) {
    if (!drawing_) return;
    const Point3 flat = drawing_->flat ? 0.5F * drawing_->flat->bounds().size() : Point3();
    const double reach = drawing_->kind == ViewKind::Matrix ? 0.5 : 1 + (drawing_->solid ? dissection().explode : 0);
    const QSizeF limit = drawing_->flat ? QSizeF(flat.x, flat.y) : QSizeF(reach, reach);
    camera.zoom = limitZoom(camera.zoom);
    camera.centre = {std::clamp(camera.centre.x(), -limit.width(), limit.width()),
                     std::clamp(camera.centre.y(), -limit.height(), limit.height())};
    if (std::exchange(settings_.camera, camera) != camera) Q_EMIT changed();
}

void ViewState::zoomBy(double factor) {
    Camera zoomed = camera();
    zoomed.zoom *= factor;
    setCamera(zoomed);
}

void ViewState::setOption(bool DisplayOptions::*option, bool value) {
    DisplayOptions changed = options();
    changed.*option = value;
    setOptions(changed);
}

void ViewState::setOptions(const DisplayOptions& options) {
    if (std::exchange(settings_.options, options) == options) return;
    Q_EMIT optionsChanged();
    Q_EMIT changed();
}

void ViewState::setDissection(const Dissection& dissection) {
    if (settings_.dissection == dissection) return;
    settings_.dissection = dissection;
    Q_EMIT optionsChanged();
    Q_EMIT changed();
}

void ViewState::isolateBlock(BlockId block, BlockId k) {
    Dissection changed = dissection();
    for (BlockId other = 0; other < k; ++other) changed.hiddenBlocks.insert(other);
    changed.hiddenBlocks.erase(block);
    setDissection(changed);
}

void ViewState::setBlockHidden(BlockId block, bool hidden) {
    Dissection changed = dissection();
    hidden ? void(changed.hiddenBlocks.insert(block)) : void(changed.hiddenBlocks.erase(block));
    setDissection(changed);
}

void ViewState::showAllBlocks() {
    Dissection changed = dissection();
    changed.hiddenBlocks.clear();
    setDissection(changed);
}

}  // namespace levelscope
