#include "widgets/transport/timeline.h"

#include <QAction>
#include <QMenu>
#include <QMouseEvent>
#include <QPaintEngine>
#include <algorithm>
#include <cmath>
#include <utility>

#include "explain/summaries.h"
#include "trace/query/cycle_records.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/transport/timeline_header.h"
#include "widgets/transport/timeline_plot.h"

namespace levelscope {

Timeline::Timeline(Playback& playback, const Markers& markers, QWidget* parent)
    : Figure("Timeline", parent), playback_(playback), markers_(markers), concealsCut_(playback.keepsMovesSecret()) {
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setRepaintsOnHover(false);
    makeActions();
    growthTimer_.setSingleShot(true);
    growthTimer_.setInterval(100);
    connect(&growthTimer_, &QTimer::timeout, this, &Timeline::readTrace);
    connect(&playback, &Playback::traceGrew, this, [this] {
        if (!playback_.isRecording()) return readTrace();
        if (!growthTimer_.isActive()) growthTimer_.start();
    });
    connect(&playback, &Playback::traceChanged, this, [this] {
        axis_ = {};
        axis_.setEnds(layout_.plot.left(), layout_.plot.right());
        measured_.reset();
        if (drag_ == Drag::Measure) drag_ = Drag::None;
        readTrace();
    });
    connect(&markers, &Markers::changed, this, &Timeline::redraw);
    for (const auto signal : {&Playback::positionChanged, &Playback::transportChanged})
        connect(&playback, signal, this, &Timeline::followPosition);
    readTrace();
}

void Timeline::makeActions() {
    const auto panBy = [this](double share) {
        return [this, share] {
            axis_.pan(share * layout_.plot.width());
            redraw();
        };
    };
    zoomIn_ = makeAction(this, "Zoom the timeline &in", "Zoom the timeline in, as the wheel does", {Qt::Key_Greater},
                         [this] { zoomAtPosition(2); });
    zoomOut_ = makeAction(this, "Zoom the timeline &out", "Zoom the timeline out, as the wheel does", {Qt::Key_Less},
                          [this] { zoomAtPosition(0.5); });
    showAll_ = makeAction(this, "Show the &whole run", "Show the whole run on the timeline", {Qt::Key_0}, [this] {
        axis_.showAll();
        redraw();
    });
    showUndone_ = makeToggle(this, "Show &undone moves", "Also draw the cut during the moves that are rolled back", {},
                             false, [this](bool) { redraw(); });
    addActions({zoomIn_, zoomOut_, showAll_,
                makeAction(this, "Show ea&rlier events", "Pan the timeline to the left", {Qt::Key_Comma}, panBy(-0.25)),
                makeAction(this, "Show &later events", "Pan the timeline to the right", {Qt::Key_Period}, panBy(0.25)),
                showUndone_});
    for (QAction* action : actions()) action->setShortcutVisibleInContextMenu(true);
}

void Timeline::setSlim(bool isSlim) {
    if (std::exchange(isSlim_, isSlim) == isSlim) return;
    updateGeometry();
    redraw();
}

QSize Timeline::sizeHint() const {
    return {600, TimelineLayout::heightFor(Theme::of(*this), extent_, isSlim_)};
}

void Timeline::readTrace() {
    const Trace* trace = playback_.trace();
    extent_ = trace != nullptr ? TimelineExtent::of(*trace) : TimelineExtent();
    if (trace != nullptr) axis_.extendTo(*trace);
    if (measured_) measure(measured_->range);  // a move may have been rolled back since
    updateGeometry();
    redraw();
}

void Timeline::followPosition() {
    if (std::exchange(concealsCut_, playback_.keepsMovesSecret()) != playback_.keepsMovesSecret()) readTrace();
    const EventIndex position = playback_.position();
    const EventIndex before = std::exchange(followed_, position);
    // Someone who has panned away while the run plays wants to stay there.
    const bool follows = position != before && drag_ == Drag::None && (axis_.shows(before) || !playback_.isPlaying());
    if (!follows || !axis_.isZoomed() || axis_.shows(position)) return update();
    const qreal share = position > before ? 0.2 : 0.8;
    axis_.pan(axis_.placeOf(position) - layout_.plot.left() - share * layout_.plot.width());
    redraw();
}

void Timeline::redraw() {
    isBackdropStale_ = true;
    zoomIn_->setEnabled(axis_.canZoomIn());
    for (QAction* action : {zoomOut_, showAll_}) action->setEnabled(axis_.isZoomed());
    update();
}

void Timeline::zoomAtPosition(double factor) {
    const EventIndex position = playback_.position();
    axis_.zoom(factor, axis_.shows(position) ? axis_.placeOf(position) : layout_.plot.center().x());
    redraw();
}

void Timeline::measure(std::optional<EventRange> range) {
    const Trace* trace = playback_.trace();
    measured_.reset();
    if (range && trace != nullptr && range->first <= range->last && range->last <= trace->lastEvent())
        measured_ = {*range, describeRange(*trace, statisticsOf(*trace, *range), concealsCut_)};
    redraw();
}

void Timeline::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) redraw();
    Figure::changeEvent(event);
}

void Timeline::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    if (playback_.trace() == nullptr || axis_.lastEvent() < 0)
        return drawPlaceholder(painter, area, theme, "The timeline fills as the run is recorded.");
    if (medium() != Medium::Screen || painter.paintEngine()->type() != QPaintEngine::Raster) {
        drawBackdrop(painter, area, theme);
        isBackdropStale_ = true;  // the header has other spots on the screen
    } else {
        const QSize pixels = size() * devicePixelRatioF();
        if (std::exchange(isBackdropStale_, false) || backdrop_.size() != pixels) {
            if (backdrop_.size() != pixels) backdrop_ = QPixmap(pixels);
            backdrop_.setDevicePixelRatio(devicePixelRatioF());
            backdrop_.fill(theme.background);
            QPainter onBackdrop(&backdrop_);
            drawBackdrop(onBackdrop, area, theme);
        }
        painter.drawPixmap(0, 0, backdrop_);
    }
    if (axis_.shows(std::min(playback_.position(), axis_.lastEvent()))) drawPosition(painter, theme);
    addSpots(QRectF(QPointF(area.left(), layout_.plot.top()), area.bottomRight()), [this](QPointF at) {
        return axis_.isZoomed() && at.y() >= layout_.scrollBar.top() - layout_.ruler.height()
                   ? Spot{"Drag to pan the timeline."}
                   : spotFor(eventAt(at.x()));
    });
    for (const auto& entry : headerSpots_) addSpots(entry.first, [spot = entry.second](QPointF) { return spot; });
}

void Timeline::drawBackdrop(QPainter& painter, const QRectF& area, const Theme& theme) {
    layout_ = TimelineLayout::of(area, theme, extent_, isSlim_);
    axis_.setEnds(layout_.plot.left(), layout_.plot.right());
    const CutCurves cuts = concealsCut_               ? CutCurves::None
                           : showUndone_->isChecked() ? CutCurves::KeptAndUndone
                                                      : CutCurves::Kept;
    const TimelinePlot plot(painter, theme, *playback_.trace(), axis_, layout_, cuts);
    plot.draw(extent_, markers_);
    drawRange(painter, theme);
    drawHeader(painter, theme, plot.legend(markers_));
}

void Timeline::drawRange(QPainter& painter, const Theme& theme) const {
    if (!measured_) return;
    const QRectF& plot = layout_.plot;
    const qreal left = std::clamp(axis_.placeOf(measured_->range.first - 1), plot.left(), plot.right());
    const qreal right = std::clamp(axis_.placeOf(measured_->range.last), plot.left(), plot.right());
    painter.fillRect(QRectF(left, plot.top(), right - left, plot.height()), withAlpha(theme.accent, 0.16));
    for (const EventIndex end : {measured_->range.first - 1, measured_->range.last}) {
        if (axis_.shows(end))
            painter.fillRect(QRectF(std::round(axis_.placeOf(end)), plot.top(), 1, plot.height()),
                             withAlpha(theme.accent, 0.5));
    }
}

void Timeline::drawHeader(QPainter& painter, const Theme& theme, const std::vector<LegendEntry>& legend) {
    headerSpots_.clear();
    QRectF room = layout_.header;
    const bool hasButtons = medium() == Medium::Screen && !isSlim_;
    const auto addButton = [&](const QString& text, QAction* action) {
        headerSpots_.emplace_back(drawHeaderButton(painter, theme, room, text, action->isEnabled()),
                                  Spot{action->toolTip(), [action] { action->trigger(); }});
    };
    if (hasButtons) {
        addButton("All", showAll_);
        addButton("+", zoomIn_);
        addButton("−", zoomOut_);
    }
    if (measured_) {
        if (hasButtons)
            headerSpots_.emplace_back(drawHeaderButton(painter, theme, room, "Clear", true),
                                      Spot{"Clear the measured range", [this] { measure({}); }});
        if (isSlim_) room = QRectF(layout_.plot.topLeft(), QSizeF(layout_.plot.width(), layout_.plot.height() / 2));
        // In the slim form they lie on the plot, and keep away from the range.
        const bool isOnRight = isSlim_ && axis_.placeOf(measured_->range.first) < layout_.plot.center().x();
        const QRectF box = drawHeaderPhrases(painter, theme, room, measured_->phrases,
                                             isOnRight ? Qt::AlignRight : Qt::AlignLeft, theme.text);
        headerSpots_.emplace_back(isSlim_ ? box : room, Spot{describeMeasured()});
    } else if (!isSlim_) {
        drawHeaderLegend(painter, theme, room, legend);
        if (hasButtons)
            drawHeaderPhrases(painter, theme, room, {"Shift+drag measures", "the wheel zooms"}, Qt::AlignRight,
                              theme.mutedText);
    }
}

void Timeline::drawPosition(QPainter& painter, const Theme& theme) const {
    const qreal x = std::min(axis_.placeOf(playback_.position()), layout_.plot.right());
    const qreal top = layout_.plot.top();
    const qreal half = 5 * theme.scale;
    const qreal bottom = layout_.scrollBar.top() - layout_.ruler.height();
    painter.fillRect(QRectF(x - theme.scale, top, 2 * theme.scale, bottom - top), theme.accent);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.accent);
    painter.drawPolygon(QPolygonF{{x - half, top - 2}, {x + half, top - 2}, {x, top - 2 + 1.5 * half}});
}

EventIndex Timeline::eventAt(qreal x) const {
    return axis_.positionAt(std::clamp(x, layout_.plot.left(), layout_.plot.right()));
}

QString Timeline::describeMeasured() const {
    if (!measured_) return {};
    return QString("From event %1 to event %2:\n%3")
        .arg(wholeText(measured_->range.first), wholeText(measured_->range.last), measured_->phrases.join('\n'));
}

Figure::Spot Timeline::spotFor(EventIndex event) const {
    const Trace* trace = playback_.trace();
    if (trace == nullptr) return {};
    QString text;
    for (const Bookmark& bookmark : markers_.annotations().bookmarks) {
        if (bookmark.event > trace->lastEvent() || std::abs(axis_.placeOf(bookmark.event) - axis_.placeOf(event)) > 3)
            continue;
        event = bookmark.event;
        text = "Bookmark: " + qt(bookmark.note) + '\n';
    }
    text += qt(describePhase(*trace, event));
    if (event >= 0) {
        EventReader reader(trace->events);
        const NodeId nodes = reader[event].nodeCount;
        const EdgeWeight cut = reader[event].cut;
        const EdgeWeight kept = keptCutAt(trace->index, event);
        const WeightUnit unit = trace->graph().units().edge;
        text += QString("\nEvent %1, level %2, %3")
                    .arg(wholeText(event), wholeText(trace->index.levelAt(event, nodes)), countText(nodes, "node"));
        if (cut != kNoCut && !concealsCut_) text += ", cut " + weightText(cut, unit);
        if (kept != kNoCut && kept != cut && !concealsCut_) text += ", kept cut " + weightText(kept, unit);
    }
    if (const std::optional<CycleRecord> cycle = cycleRecordAt(*trace, event); cycle && !concealsCut_)
        text += "\nIn all, " + qt(describeCycle(*trace, cycle->span));
    text += "\nThe wheel zooms, Ctrl+drag pans, and Shift+drag measures.";
    return {text, [this, event] { playback_.goTo(event); }};
}

void Timeline::extendMenu(QMenu& menu, QPointF place) {
    const Trace* trace = playback_.trace();
    if (trace == nullptr || axis_.lastEvent() < 0) return;
    const auto addZoom = [&](const QString& text, EventRange range) {
        menu.addAction(text, this, [this, range] {
            axis_.show(range);
            redraw();
        });
    };
    const EventIndex event = eventAt(place.x());
    const EventRange phase = trace->phaseEvents(trace->index.phaseAt(event));
    menu.addActions(actions());
    menu.insertSeparator(showUndone_);
    menu.addSeparator();
    if (const SearchRecord* search = trace->index.searchAt(event); search != nullptr && !concealsCut_)
        addZoom("Zoom to this &search", {search->begin, search->end});
    menu.addAction("&Measure this phase", this, [this, phase] { measure(phase); });
    if (measured_) {
        addZoom("&Zoom to the measured range", measured_->range);
        menu.addAction("Cle&ar the measured range", this, [this] { measure({}); });
    }
    menu.addSeparator();
}

Timeline::Drag Timeline::dragFor(const QMouseEvent& press) const {
    const qreal y = press.position().y();
    if (y < layout_.plot.top()) return Drag::None;
    if (press.button() == Qt::MiddleButton) return Drag::Pan;
    if (press.button() != Qt::LeftButton) return Drag::None;
    if (press.modifiers().testFlag(Qt::ShiftModifier)) return Drag::Measure;
    if (press.modifiers().testFlag(Qt::ControlModifier)) return Drag::Pan;
    if (!axis_.isZoomed() || y < layout_.scrollBar.top() - layout_.ruler.height()) return Drag::Scrub;
    return y < layout_.scrollBar.top() - 2 ? Drag::Pan : Drag::Scroll;
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    drag_ = dragFor(*event);
    draggedTo_ = event->position().x();
    dragStart_ = eventAt(draggedTo_);
    if (drag_ == Drag::None || drag_ == Drag::Scrub) return Figure::mousePressEvent(event);
    if (drag_ == Drag::Pan) setCursor(Qt::ClosedHandCursor);
    continueDrag(event->position());
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton) drag_ = Drag::None;  // a menu or a dialog may have taken the release
    if (drag_ == Drag::None) return Figure::mouseMoveEvent(event);
    continueDrag(event->position());
    // A narrow header has no room for all of it.
    showTooltip(drag_ == Drag::Measure ? describeMeasured() : QString(), event->globalPosition().toPoint());
}

void Timeline::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(drag_, Drag::None) == Drag::Pan) unsetCursor();
}

void Timeline::continueDrag(QPointF place) {
    const qreal x = place.x();
    const qreal distance = x - std::exchange(draggedTo_, x);
    const EventIndex event = eventAt(x);
    if (drag_ == Drag::Scrub) return playback_.scrubTo(event);
    if (drag_ == Drag::Measure)
        return measure(EventRange{std::min(dragStart_, event) + 1, std::max(dragStart_, event)});
    const auto [from, to] = axis_.share();
    const qreal middle = layout_.plot.left() + (from + to) / 2 * layout_.plot.width();
    axis_.pan(drag_ == Drag::Pan ? -distance : (x - middle) / (to - from));
    redraw();
}

void Timeline::wheelEvent(QWheelEvent* event) {
    constexpr double kNotch = 120;
    const QPoint turn = event->angleDelta();
    const bool isSideways = std::abs(turn.x()) > std::abs(turn.y());
    if (isSideways || event->modifiers().testFlag(Qt::ShiftModifier)) {
        axis_.pan(-(isSideways ? turn.x() : turn.y()) / kNotch * layout_.plot.width() / 10);
    } else {
        axis_.zoom(std::pow(1.5, turn.y() / kNotch), event->position().x());
    }
    redraw();
}

}  // namespace levelscope
