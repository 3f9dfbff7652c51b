#pragma once

#include <QPainter>

#include "trace/query/curves.h"
#include "widgets/common/legend_entry.h"
#include "widgets/model/markers.h"
#include "widgets/transport/time_axis.h"
#include "widgets/transport/timeline_layout.h"

namespace levelscope {

/// Which cuts the timeline draws.
enum class CutCurves { None, Kept, KeptAndUndone };

/// Draws the part of a run that is in view: all of the timeline but its header and the current position. It works by
/// columns of pixels, so it takes about as long for any length of the run.
class TimelinePlot {
public:
    TimelinePlot(QPainter& painter, const Theme& theme, const Trace& trace, const TimeAxis& axis,
                 const TimelineLayout& layout, CutCurves cuts);

    void draw(const TimelineExtent& extent, const Markers& markers) const;
    /// The most important entries come first.
    std::vector<LegendEntry> legend(const Markers& markers) const;

private:
    using Curve = ValueRange CurveColumn::*;

    void drawPhases() const;
    void drawTrials(std::uint32_t rows) const;
    void drawSpans(std::uint32_t rows) const;
    void drawNodeCount() const;
    void drawCuts() const;
    void drawCurve(Curve curve, ValueRange range, bool isLogarithmic, const QColor& colour, qreal width) const;
    void drawLabels(const QRectF& area, Qt::Alignment side, const QString& upper, const QString& lower,
                    const QColor& colour) const;
    void drawRuler() const;
    void drawScrollBar() const;
    void drawMarkers(const Markers& markers) const;
    ValueRange rangeOf(Curve curve) const;
    /// The part of `row` from the position before an event to a later event; it is empty if that is out of view.
    QRectF barOf(EventRange events, const QRectF& row) const;

    QPainter& painter_;
    const Theme& theme_;
    const Trace& trace_;
    const TimeAxis& axis_;
    const TimelineLayout& layout_;
    CutCurves cuts_;
    /// The positions at the borders of the plot's columns of pixels.
    std::vector<EventIndex> edges_;
    std::vector<CurveColumn> columns_;
};

}  // namespace levelscope
