#pragma once

#include <QLabel>

#include "widgets/model/markers.h"

namespace levelscope {

/// Lies over the top of a picture, and shows the note of the bookmark at which the playback stands.
class BookmarkNote : public QLabel {
public:
    BookmarkNote(const Playback& playback, const Markers& markers, QWidget* picture);

private:
    void refresh();

    const Playback& playback_;
    const Markers& markers_;
};

/// Asks for a note on the current event, or for a change to the one that it has.
void askForBookmark(Playback& playback, Markers& markers, QWidget* parent);

}  // namespace levelscope
