#include "widgets/figures/animation.h"

#include <cmath>

#include "explain/summaries.h"
#include "io/files/files.h"
#include "trace/query/key_frames.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"
#include "widgets/figures/gif_writer.h"
#include "widgets/figures/picture_export.h"
#include "widgets/views/graph_renderer.h"

namespace levelscope {
namespace {

QImage drawFrame(const Animation& animation, GraphRenderer& renderer, const Moment& moment, bool isSingleStep,
                 double transition = 1) {
    const Theme& theme = animation.theme;
    QImage image(animation.size, QImage::Format_RGB32);
    if (image.isNull()) throw std::bad_alloc();
    image.fill(theme.background);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF heading(10, 4, animation.size.width() - 20, std::ceil(QFontMetricsF(theme.font).height()) + 4);
    QFont bold = theme.font;
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(theme.text);
    painter.drawText(heading, Qt::AlignVCenter, qt(phaseName(moment.trace(), moment.position())));
    painter.setFont(theme.font);
    painter.drawText(heading, Qt::AlignVCenter | Qt::AlignRight, qt(describeLevel(moment)));

    const GraphFrame frame{.moment = moment,
                           .theme = theme,
                           .settings = animation.settings,
                           .transition = transition,
                           .marksEvent = isSingleStep,
                           .selection = animation.selection};
    renderer.paint(painter, {QRectF(image.rect()).adjusted(0, heading.bottom(), 0, 0)}, frame);
    return image;
}

bool namesFrames(const QString& path) {
    return path.endsWith(".png", Qt::CaseInsensitive);
}

QString framePath(const QString& path, std::size_t frame, std::size_t frames) {
    return path.chopped(4) + QString("-%1.png").arg(frame + 1, frames > 999 ? 4 : 3, 10, QChar('0'));
}

}  // namespace

std::vector<std::filesystem::path> framePaths(const Animation& animation, const QString& path) {
    const std::size_t frames =
        namesFrames(path) ? chooseKeyFrames(*animation.trace, animation.range, animation.frames).size() : 0;
    std::vector<std::filesystem::path> paths;
    for (std::size_t frame = 0; frame < frames; ++frame) paths.push_back(toPath(framePath(path, frame, frames)));
    return paths;
}

std::size_t exportAnimation(const Animation& animation, const QString& path, const TaskControl& control) {
    const std::vector<EventIndex> positions = chooseKeyFrames(*animation.trace, animation.range, animation.frames);
    const bool asGif = !namesFrames(path);
    const bool isStepwise = std::ssize(positions) * 3 > animation.range.last - animation.range.first;
    const double drawingShare = asGif ? 0.6 : 1;
    Moment moment(animation.trace);
    GraphRenderer renderer(animation.drawing);
    std::vector<GifFrame> frames;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        control.report(drawingShare * static_cast<double>(i) / static_cast<double>(positions.size()));
        moment.seek(positions[i]);
        if (asGif && i > 0 && moment.event().is<Coarsen, Project>()) {
            for (const double transition : {0.0, 0.25, 0.5, 0.75})
                frames.push_back({drawFrame(animation, renderer, moment, isStepwise, transition), 8});
        }
        const QImage image = drawFrame(animation, renderer, moment, isStepwise);
        const bool isMilestone = i == 0 || i + 1 == positions.size() || moment.event().is<Initial>();
        if (asGif) {
            frames.push_back({image, isMilestone                             ? 150
                                     : moment.event().is<Coarsen, Project>() ? 70
                                     : isStepwise                            ? 50
                                                                             : 12});
        } else {
            savePng(image, framePath(path, i, positions.size()));
        }
    }
    const auto report = [&](double fraction) { control.report(drawingShare + (1 - drawingShare) * fraction); };
    if (asGif) writeFile(toPath(path), encodeGif(frames, {control.stop, report}));
    return asGif ? frames.size() : positions.size();
}

}  // namespace levelscope
