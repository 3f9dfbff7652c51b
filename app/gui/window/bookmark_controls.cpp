#include "gui/window/bookmark_controls.h"

#include "widgets/common/controls.h"
#include "widgets/transport/bookmark_note.h"

namespace levelscope {
namespace {

void goToBookmark(RunSlot& slot, Messages& messages, Direction direction) {
    Playback& playback = slot.playback;
    const bool isForward = direction == Direction::Forward;
    std::optional<EventIndex> nearest;
    for (const Bookmark& bookmark : slot.markers.annotations().bookmarks) {
        const bool isAhead = isForward ? bookmark.event > playback.position() : bookmark.event < playback.position();
        if (isAhead && (!nearest || (bookmark.event < *nearest) == isForward)) nearest = bookmark.event;
    }
    if (nearest) return playback.goTo(*nearest);
    messages.say(QString("There is no bookmark %1 this event. Ctrl+D sets one.").arg(isForward ? "after" : "before"));
}

}  // namespace

void addBookmarkActions(RunSlot& slot, Messages& messages, QWidget& window, QMenu& menu) {
    menu.addAction(makeAction(&menu, "Book&mark this event…",
                              "Keep a note here, which is saved with the analysis and shown in its report",
                              {Qt::CTRL | Qt::Key_D}, [&] { askForBookmark(slot.playback, slot.markers, &window); }));
    unlisted(menu).addActions(
        {makeAction(&menu, "Next boo&kmark", "Go to the next bookmark, and show its note", {Qt::Key_K},
                    [&] { goToBookmark(slot, messages, Direction::Forward); }),
         makeAction(&menu, "Previous bookmark", "Go to the bookmark before", {Qt::SHIFT | Qt::Key_K},
                    [&] { goToBookmark(slot, messages, Direction::Backward); })});
}

}  // namespace levelscope
