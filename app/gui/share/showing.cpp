#include "gui/share/showing.h"

namespace levelscope {
namespace {

Showing showingOf(const Session& session, const Theme& theme) {
    Showing showing{{{session.first.playback.snapshot()}},
                    session.view.drawing(),
                    theme,
                    session.view.settings(),
                    session.selection.current()};
    if (session.comparison.hasBothSides())
        showing.runs.push_back({session.second.playback.snapshot(), session.second.playback.moment()->blockNumbers()});
    return showing;
}

}  // namespace

Animation animationOf(const Session& session, const Theme& theme, QSize size) {
    return {showingOf(session, theme), size, {kBeforeStart, session.first.playback.trace()->lastEvent()}};
}

ReportSource reportSourceOf(const Session& session, const Theme& theme) {
    return {session.analysis(), showingOf(session, theme), toPath(session.saver.analysisPath()).filename()};
}

}  // namespace levelscope
