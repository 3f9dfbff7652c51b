#pragma once

#include "explain/moment.h"
#include "widgets/plots/axes.h"

// The picture of the stopping plot. It needs no widget, and may be drawn on any thread.

namespace levelscope {

struct SearchLook {
    /// What is seen of the moves that the search has yet to make.
    enum class Future {
        Faint,
        /// Only the room that they will take, so that the axes stay still.
        Room,
        Nothing
    };

    /// What follows the title, as in " of A".
    QString side;
    bool isRecording = false;
    Future future = Future::Faint;
    /// The search that begins at that event under another rule, or null.
    const SearchWalk* alternative = nullptr;
    EventIndex alternativeFor = kNoEvent;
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
