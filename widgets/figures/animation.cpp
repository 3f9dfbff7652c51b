#include "widgets/figures/animation.h"

#include <deque>

#include "compare/alignment.h"
#include "io/files/files.h"
#include "trace/query/key_frames.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/figures/gif_writer.h"
#include "widgets/figures/picture_export.h"
#include "widgets/figures/side_by_side.h"

namespace levelscope {
namespace {

/// The runs of an animation, side by side.
class AnimationFrames {
public:
    explicit AnimationFrames(const Animation& animation) : animation_(animation) {
        for (const ShownRun& run : animation.runs) painters_.emplace_back(animation, run);
    }

    const Moment& leader() const { return painters_.front().moment(); }

    void seek(EventIndex position) {
        painters_.front().seek(position);
        if (painters_.size() > 1)
            painters_.back().seek(alignPosition(leader().trace(), position, painters_.back().moment().trace()));
    }

    QImage draw(bool isSingleStep, double transition = 1) {
        QImage image(animation_.size, QImage::Format_RGB32);
        if (image.isNull()) throw std::bad_alloc();
        image.fill(animation_.theme.background);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        for (std::size_t side = 0; side < painters_.size(); ++side) {
            const QRectF area = painters_.size() == 1 ? image.rect() : sideArea(image.rect(), side);
            RunPainter& run = painters_[side];
            const QRectF body =
                drawRunHeading(painter, area, animation_.theme, run.moment(),
                               painters_.size() == 1 ? QString() : sideLabel(side, run.moment().trace()));
            run.paint(painter, {body}, isSingleStep, side == 0 ? transition : 1);
        }
        return image;
    }

private:
    const Animation& animation_;
    std::deque<RunPainter> painters_;
};

bool namesFrames(const QString& path) {
    return path.endsWith(".png", Qt::CaseInsensitive);
}

QString framePath(const QString& path, std::size_t frame, std::size_t frames) {
    return path.chopped(4) + QString("-%1.png").arg(frame + 1, frames > 999 ? 4 : 3, 10, QChar('0'));
}

}  // namespace

std::vector<std::filesystem::path> framePaths(const Animation& animation, const QString& path) {
    const std::size_t frames =
        namesFrames(path) ? chooseKeyFrames(animation.trace(), animation.range, animation.frames).size() : 0;
    std::vector<std::filesystem::path> paths;
    for (std::size_t frame = 0; frame < frames; ++frame) paths.push_back(toPath(framePath(path, frame, frames)));
    return paths;
}

std::size_t exportAnimation(const Animation& animation, const QString& path, const TaskControl& control) {
    const std::vector<EventIndex> positions = chooseKeyFrames(animation.trace(), animation.range, animation.frames);
    const bool asGif = !namesFrames(path);
    const bool isStepwise = std::ssize(positions) * 3 > animation.range.last - animation.range.first;
    const double drawingShare = asGif ? 0.6 : 1;
    AnimationFrames pictures(animation);
    const Moment& moment = pictures.leader();
    std::vector<GifFrame> frames;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        control.report(drawingShare * static_cast<double>(i) / static_cast<double>(positions.size()));
        pictures.seek(positions[i]);
        if (asGif && i > 0 && moment.event().is<Coarsen, Project>()) {
            for (const double transition : {0.0, 0.25, 0.5, 0.75})
                frames.push_back({pictures.draw(isStepwise, transition), 8});
        }
        const QImage image = pictures.draw(isStepwise);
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
