#pragma once

#include <QPixmap>
#include <QTimer>

#include "widgets/common/legend_entry.h"
#include "widgets/model/markers.h"
#include "widgets/plots/figure.h"
#include "widgets/transport/time_axis.h"
#include "widgets/transport/timeline_layout.h"

namespace levelscope {

/// The run at a glance, and the scrubber: the node count and the kept cut over the events, with phases, trials and
/// spans. It zooms down to single events, and measures a range of them. Its keys are those of its actions().
class Timeline : public Figure {
    Q_OBJECT

public:
    Timeline(Playback& playback, const Markers& markers, QWidget* parent = nullptr);

    /// For presentation mode: the plot alone, about two lines of text high.
    void setSlim(bool isSlim);

    /// Where an event lies in the plot as it was last laid out. It may be out of view.
    QPointF placeOf(EventIndex event) const { return {axis_.placeOf(event), layout_.plot.center().y()}; }
    /// Where its parts were last drawn.
    const TimelineLayout& parts() const { return layout_; }

    QSize sizeHint() const override;

protected:
    void draw(QPainter& painter, const QRectF& area, const Theme& theme) override;
    void extendMenu(QMenu& menu, QPointF place) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    enum class Drag { None, Scrub, Pan, Scroll, Measure };

    struct Measurement {
        EventRange range;
        QStringList phrases;
    };

    void makeActions();
    void readTrace();
    void followPosition();
    /// After any change but that of the position.
    void redraw();
    void zoomAtPosition(double factor);
    void measure(std::optional<EventRange> range);
    Drag dragFor(const QMouseEvent& press) const;
    void continueDrag(QPointF place);

    void drawBackdrop(QPainter& painter, const QRectF& area, const Theme& theme);
    void drawRange(QPainter& painter, const Theme& theme) const;
    void drawHeader(QPainter& painter, const Theme& theme, const std::vector<LegendEntry>& legend);
    void drawPosition(QPainter& painter, const Theme& theme) const;
    EventIndex eventAt(qreal x) const;
    QString describeMeasured() const;
    Spot spotFor(EventIndex event) const;

    Playback& playback_;
    const Markers& markers_;
    TimeAxis axis_;
    TimelineExtent extent_;
    TimelineLayout layout_;
    bool isSlim_ = false;
    bool concealsCut_ = false;
    std::optional<Measurement> measured_;
    EventIndex followed_ = kBeforeStart;

    QAction* zoomIn_ = nullptr;
    QAction* zoomOut_ = nullptr;
    QAction* showAll_ = nullptr;
    QAction* showUndone_ = nullptr;

    Drag drag_ = Drag::None;
    qreal draggedTo_ = 0;
    EventIndex dragStart_ = kBeforeStart;

    /// All but the position, which changes far more often; and the spots of the header, which is drawn with it.
    QPixmap backdrop_;
    bool isBackdropStale_ = true;
    std::vector<std::pair<QRectF, Spot>> headerSpots_;
    QTimer growthTimer_;
};

}  // namespace levelscope
