#include "widgets/views/hierarchy/thumbnails.h"

#include <QPainter>

#include "widgets/views/graph_renderer.h"

namespace levelscope {

std::vector<QImage> drawThumbnails(const ThumbnailRequest& request, const Theme& theme, const TaskControl& control) {
    // The views leave out what is too fine for their size, so they are given room and the result is scaled down.
    const QSize size = request.size * std::max(2.0, 220.0 / request.size.width());
    ViewSettings settings{.options = {.numbers = false, .magnifier = false, .legend = false, .opensSolid = false}};
    settings.camera.orientation = settings.camera.fitted = request.orientation;
    Moment moment(request.trace);
    GraphRenderer renderer(request.drawing);
    std::vector<QImage> images;
    for (const EventIndex position : request.positions) {
        control.throwIfCancelled();
        moment.seek(position);
        QImage& image = images.emplace_back(size, QImage::Format_RGB32);
        image.fill(theme.background);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        renderer.paint(painter, {image.rect()},
                       {.moment = moment, .theme = theme, .settings = settings, .marksEvent = false});
    }
    return images;
}

}  // namespace levelscope
