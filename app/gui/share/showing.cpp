#include "gui/share/showing.h"

namespace levelscope {
namespace {

Showing showingOf(const SessionModel& model, const Theme& theme) {
    Showing showing{{{model.first.playback.snapshot()}},
                    model.view.drawing(),
                    theme,
                    model.view.settings(),
                    model.selection.current()};
    if (model.comparison.hasBothSides())
        showing.runs.push_back({model.second.playback.snapshot(), model.second.playback.moment()->blockNumbers()});
    return showing;
}

}  // namespace

Animation animationOf(const SessionModel& model, const Theme& theme, QSize size) {
    return {showingOf(model, theme), size, {kBeforeStart, model.first.playback.trace()->lastEvent()}};
}

ReportSource reportSourceOf(const SessionModel& model, const QString& analysisPath, const Theme& theme) {
    return {model.analysis(), showingOf(model, theme), toPath(analysisPath).filename()};
}

}  // namespace levelscope
