#pragma once

#include <QRectF>

#include "trace/trace.h"
#include "widgets/common/theme.h"

namespace levelscope {

/// What the layout needs to know of the whole run. It does not change with the zoom, so nothing shifts under the mouse.
struct TimelineExtent {
    static constexpr std::uint32_t kMostRows = 3;

    /// One for each depth that is shown.
    std::uint32_t trialRows = 0;
    std::uint32_t spanRows = 0;
    /// As wide as the widest numbers beside the plot.
    QString widestNodeCount;
    QString widestCut;

    static TimelineExtent of(const Trace& trace);
};

/// The parts of the timeline, from top to bottom. The slim form has only the plot and the scroll bar.
struct TimelineLayout {
    QRectF header;
    QRectF plot;
    QRectF trials;
    QRectF spans;
    QRectF ruler;
    QRectF scrollBar;
    /// Beside the plot.
    QRectF leftLabels;
    QRectF rightLabels;

    static TimelineLayout of(const QRectF& area, const Theme& theme, const TimelineExtent& extent, bool isSlim);
    static int heightFor(const Theme& theme, const TimelineExtent& extent, bool isSlim);
};

}  // namespace levelscope
