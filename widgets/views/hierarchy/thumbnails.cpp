#include "widgets/views/hierarchy/thumbnails.h"

#include <QPainter>

#include "base/random.h"
#include "widgets/views/graph_renderer.h"

namespace levelscope {

namespace {

/// Discs and edges cannot be made out in so small a picture, but a patch of its own shade for each node can.
std::shared_ptr<const Overlay> mosaicOf(const RunState& state, const Theme& theme) {
    constexpr std::size_t kShades = 5;
    std::vector<QRgb> shades;
    for (BlockId block = 0; block < state.k(); ++block) {
        for (std::size_t shade = 0; shade < kShades; ++shade) {
            const double step = static_cast<double>(shade) / (kShades - 1);
            shades.push_back((state.hasPartition() ? theme.tint(theme.block(block), 0.6 + 0.4 * step)
                                                   : theme.tint(theme.neutral, 0.2 + 0.7 * step))
                                 .rgb());
        }
    }
    auto mosaic = std::make_shared<Overlay>();
    state.coarseNodes(mosaic->nodeColours);
    for (QRgb& entry : mosaic->nodeColours)
        entry = shades[(state.hasPartition() ? state.block(entry) : 0) * kShades + scramble(entry) % kShades];
    return mosaic;
}

}  // namespace

std::vector<QImage> drawThumbnails(const ThumbnailRequest& request, const Theme& theme, const TaskControl& control) {
    constexpr int kPixelsPerPoint = 3;
    // The views keep a margin for which a thumbnail has no room.
    constexpr double kMarginCutOff = 8;
    const Theme plain = theme.limitedTo(1);
    const QRectF area =
        QRectF(QPointF(), request.size).adjusted(-kMarginCutOff, -kMarginCutOff, kMarginCutOff, kMarginCutOff);
    const Drawing& drawing = *request.drawing;
    const bool hasPatches = drawing.solid || (drawing.flat && drawing.flat->hasTerritories());
    ViewSettings settings{.options = {.numbers = false, .magnifier = false, .legend = false, .opensSolid = false}};
    settings.camera.orientation = settings.camera.fitted = request.orientation;
    Moment moment(request.trace);
    GraphRenderer renderer(request.drawing);
    std::vector<QImage> images;
    for (const EventIndex position : request.positions) {
        control.throwIfCancelled();
        moment.seek(position);
        QImage& image = images.emplace_back(request.size * kPixelsPerPoint, QImage::Format_RGB32);
        image.fill(theme.background);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(kPixelsPerPoint, kPixelsPerPoint);
        renderer.paint(painter, {area, kPixelsPerPoint},
                       {.moment = moment,
                        .theme = plain,
                        .settings = settings,
                        .overlay = hasPatches ? mosaicOf(moment.state(), theme) : nullptr,
                        .marksEvent = false});
    }
    return images;
}

}  // namespace levelscope
