#pragma once

#include <QPixmap>

#include "widgets/model/markers.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/figure.h"
#include "widgets/transport/time_axis.h"

namespace levelscope {

/// The whole run at a glance, and the scrubber: the node count and the cut over the events, with phases, trials and
/// spans. It reads the trace's samples and never its events, so the length of a run does not matter.
class Timeline : public Figure {
    Q_OBJECT

public:
    Timeline(Playback& playback, const Markers& markers, QWidget* parent = nullptr);

    /// Where an event was last drawn.
    QPointF placeOf(EventIndex event) const { return {events_.place(time_.timeOf(event)), frame_.center().y()}; }

    QSize sizeHint() const override;

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void drawBackdrop(QPainter& painter, const QRectF& area, const Theme& theme);
    void drawPhases(const Axes& axes, const Theme& theme) const;
    void drawTrials(QPainter& painter, const Theme& theme) const;
    void drawSpans(QPainter& painter, const Theme& theme) const;
    void drawNodeCount(const Axes& axes, const Theme& theme) const;
    void drawCut(QPainter& painter, Axes& axes, const Theme& theme) const;
    void drawMarkers(QPainter& painter, const Theme& theme) const;
    EventIndex eventAt(qreal x) const;
    Spot spotFor(EventIndex event) const;
    void invalidate();
    /// One for each depth of the spans that are shown.
    int spanRows() const;

    Playback& playback_;
    const Markers& markers_;
    QPixmap backdrop_;
    bool concealsCut_ = false;
    TimeAxis time_;
    Scale events_;
    QRectF frame_;
    QTimer growthTimer_;
};

}  // namespace levelscope
