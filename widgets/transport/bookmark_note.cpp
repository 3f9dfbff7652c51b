#include "widgets/transport/bookmark_note.h"

#include <QInputDialog>
#include <QPointer>

#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString noteAt(const Markers& markers, EventIndex event) {
    for (const Bookmark& bookmark : markers.annotations().bookmarks) {
        if (bookmark.event == event) return qt(bookmark.note);
    }
    return {};
}

}  // namespace

BookmarkNote::BookmarkNote(const Playback& playback, const Markers& markers, QWidget* picture)
    : QLabel(picture), playback_(playback), markers_(markers) {
    setObjectName("Bookmark note");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMargin(6);
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Highlight);
    setForegroundRole(QPalette::HighlightedText);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    connect(&playback, &Playback::positionChanged, this, &BookmarkNote::refresh);
    connect(&markers, &Markers::changed, this, &BookmarkNote::refresh);
    new RoomWatch(picture, [note = QPointer(this)] {
        if (note) note->refresh();
    });
}

void BookmarkNote::refresh() {
    const QString note = printable(noteAt(markers_, playback_.position()));
    setVisible(!note.isEmpty());
    if (note.isEmpty()) return;
    setText(note);
    const QSize room = parentWidget()->size();
    setGeometry(0, 0, room.width(), std::min(heightForWidth(room.width()), room.height() / 3));
}

void askForBookmark(Playback& playback, Markers& markers, QWidget* parent) {
    if (playback.trace() == nullptr) return;
    playback.setPlaying(false);
    const EventIndex event = std::max<EventIndex>(playback.position(), 0);
    QInputDialog dialog(parent);
    dialog.setWindowTitle("Bookmark");
    dialog.setLabelText("A note on event " + wholeText(event) + ':');
    dialog.setTextValue(noteAt(markers, event));
    dialog.resize(70 * dialog.fontMetrics().averageCharWidth(), dialog.sizeHint().height());
    if (dialog.exec() != QDialog::Accepted) return;
    markers.setBookmark(event, dialog.textValue().toStdString());
    playback.goTo(event);
}

}  // namespace levelscope
