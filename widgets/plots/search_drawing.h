#pragma once

#include "explain/moment.h"
#include "widgets/plots/axes.h"

// The picture of the stopping plot. It needs no widget, and may be drawn on any thread.

namespace levelscope {

struct SearchLook {
    /// What follows the title, as in " of A".
    QString side;
    bool isRecording = false;
    bool concealsFuture = false;
    /// Another course of the search that begins at that event, or null.
    const SearchWalk* alternative = nullptr;
    EventIndex alternativeFor = kNoEvent;
    QString alternativeLabel;
};

struct DrawnSearch {
    EventIndex begin = 0;
    std::size_t shownMoves = 0;
    Scale moves;
    /// Where the mouse can point at a move, and the top of the upper frame.
    QRectF area;
    qreal top = 0;
};

/// It depends on whether the method has a stopping rule.
QString searchPlotTitle(const Trace* trace);

/// The moment's current search, or its last. Where there is none, it says so and returns nothing.
std::optional<DrawnSearch> drawSearch(QPainter& painter, const QRectF& area, const Theme& theme, const Moment* moment,
                                      const SearchLook& look);

}  // namespace levelscope
