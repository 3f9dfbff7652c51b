#include "widgets/transport/timeline_layout.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>

#include "trace/query/spans.h"
#include "widgets/common/words.h"

namespace levelscope {

namespace {

constexpr qreal kScrollBarHeight = 5;

qreal smallLineHeight(const Theme& theme) {
    return std::ceil(QFontMetricsF(theme.smallFont()).height());
}

qreal trialRowHeight(const Theme& theme) {
    return std::round(3 * theme.scale);
}

}  // namespace

TimelineExtent TimelineExtent::of(const Trace& trace) {
    TimelineExtent extent{.widestNodeCount = wholeText(trace.graph().nodeCount())};
    for (const TrialRecord& trial : trace.index.trials)
        extent.trialRows = std::max(extent.trialRows, std::min(trial.depth, kMostRows));
    // The thousands of spans within the cycles would be a solid bar.
    const std::uint32_t mostSpanRows = trace.index.hasSpan<CycleSpan>() ? 1 : kMostRows;
    for (const SpanRecord& span : trace.index.spans) {
        if (!onlyRaisesLimits(span))
            extent.spanRows = std::max(extent.spanRows, std::min(stepDepthOf(trace.index, span) + 1, mostSpanRows));
    }

    EdgeWeight highest = 0;
    for (const RunCurves::Stretch& stretch : trace.index.curves.stretches)
        highest = std::max(highest, stretch.cut.high);
    // An odd number has all its decimals.
    extent.widestCut = weightText(highest | 1, trace.graph().units().edge);
    if (const QString most = "00,000,000"; extent.widestCut.size() > most.size()) extent.widestCut = most;
    return extent;
}

TimelineLayout TimelineLayout::of(const QRectF& area, const Theme& theme, const TimelineExtent& extent, bool isSlim) {
    const QFontMetricsF metrics(theme.smallFont());
    const qreal line = smallLineHeight(theme);
    const qreal gap = std::round(6 * theme.scale);
    const auto marginFor = [&](const QString& widest) {
        return std::ceil(std::max(metrics.horizontalAdvance(widest) + 1, 2.5 * line)) + 2 * gap;
    };
    const qreal left = area.left() + marginFor(isSlim ? QString() : extent.widestNodeCount);
    const qreal width = std::max(area.right() - marginFor(extent.widestCut) - left, 1.0);
    qreal bottom = area.bottom();
    const auto takeRow = [&](qreal height) {
        bottom -= height;
        return QRectF(left, bottom, width, height);
    };

    TimelineLayout layout;
    layout.scrollBar = takeRow(kScrollBarHeight);
    if (!isSlim) {
        layout.header = QRectF(area.left(), area.top() + 2, area.width(), line + 2);
        layout.ruler = takeRow(line);
        layout.spans = takeRow(extent.spanRows * line);
        layout.trials = takeRow(extent.trialRows * trialRowHeight(theme));
    }
    layout.plot = takeRow(std::max(bottom - (isSlim ? area.top() + 1 : layout.header.bottom() + 3), 1.0));
    layout.leftLabels = QRectF(QPointF(area.left(), layout.plot.top()), layout.plot.bottomLeft() - QPointF(gap, 0));
    layout.rightLabels = QRectF(layout.plot.topRight() + QPointF(gap, 0), QPointF(area.right(), layout.plot.bottom()));
    return layout;
}

int TimelineLayout::heightFor(const Theme& theme, const TimelineExtent& extent, bool isSlim) {
    const qreal line = smallLineHeight(theme);
    if (isSlim) return qRound(2 * line + kScrollBarHeight + 2);
    return qRound((5 + extent.spanRows) * line + extent.trialRows * trialRowHeight(theme) + kScrollBarHeight + 14);
}

}  // namespace levelscope
