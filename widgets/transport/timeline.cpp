#include "widgets/transport/timeline.h"

#include <QMouseEvent>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "explain/summaries.h"
#include "explain/words.h"
#include "trace/query/cycle_records.h"
#include "widgets/common/words.h"
#include "widgets/plots/cycle_bar.h"

namespace levelscope {
namespace {

constexpr std::uint32_t kDeepestTrialShown = 3;
constexpr int kMostSpanRows = 3;

qreal spanRowHeight(const Theme& theme) {
    return QFontMetricsF(theme.smallFont()).height();
}

QColor spanColour(const Theme& theme) {
    return theme.tint(theme.block(3), 0.4);
}

QColor phaseColour(Phase::Kind kind, const Theme& theme) {
    if (kind == Phase::Kind::InitialPartition) return theme.block(1);
    return kind == Phase::Kind::Coarsening ? theme.tint(theme.neutral, 0.2) : theme.tint(theme.block(4), 0.2);
}

}  // namespace

Timeline::Timeline(Playback& playback, const Markers& markers, QWidget* parent)
    : Figure("Timeline", parent), playback_(playback), markers_(markers) {
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setRepaintsOnHover(false);
    growthTimer_.setSingleShot(true);
    growthTimer_.setInterval(100);
    connect(&growthTimer_, &QTimer::timeout, this, &Timeline::invalidate);
    connect(&playback, &Playback::traceGrew, this, [this] {
        if (!playback_.isRecording()) return invalidate();
        if (!growthTimer_.isActive()) growthTimer_.start();
    });
    connect(&playback, &Playback::traceChanged, this, &Timeline::invalidate);
    connect(&markers, &Markers::changed, this, &Timeline::invalidate);
    connect(&playback, &Playback::positionChanged, this, [this] {
        std::exchange(concealsCut_, playback_.concealsFuture()) != playback_.concealsFuture() ? invalidate() : update();
    });
}

void Timeline::invalidate() {
    backdrop_ = {};
    updateGeometry();
    update();
}

int Timeline::spanRows() const {
    if (playback_.trace() == nullptr) return 0;
    // The thousands of spans within the cycles would be a solid bar.
    if (playback_.trace()->header.method == Method::Cycles) return 1;
    int rows = 0;
    for (const SpanRecord& span : playback_.trace()->index.spans)
        rows = std::max(rows, static_cast<int>(span.depth) + 1);
    return std::min(rows, kMostSpanRows);
}

QSize Timeline::sizeHint() const {
    return {600, fontMetrics().height() * 5 + 12 +
                     qRound(std::max(spanRows() - 0.5, 0.0) * spanRowHeight(Theme::of(*this)))};
}

void Timeline::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) invalidate();
    Figure::changeEvent(event);
}

void Timeline::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Trace* trace = playback_.trace();
    if (trace == nullptr || trace->events.size() == 0)
        return drawPlaceholder(painter, area, theme, "The timeline fills as the run is recorded.");
    if (medium() != Medium::Screen) {
        drawBackdrop(painter, area, theme);
    } else {
        if (backdrop_.size() != size() * devicePixelRatioF()) {
            backdrop_ = QPixmap(size() * devicePixelRatioF());
            backdrop_.setDevicePixelRatio(devicePixelRatioF());
            backdrop_.fill(theme.background);
            QPainter onBackdrop(&backdrop_);
            onBackdrop.setRenderHint(QPainter::Antialiasing);
            drawBackdrop(onBackdrop, area, theme);
        }
        painter.drawPixmap(0, 0, backdrop_);
    }
    const qreal x = std::min(placeOf(playback_.position()).x(), frame_.right());
    const qreal half = 5 * theme.scale;
    painter.fillRect(QRectF(x - theme.scale, frame_.top(), 2 * theme.scale, area.bottom() - frame_.top() - 2),
                     theme.accent);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.accent);
    painter.drawPolygon(
        QPolygonF{{x - half, frame_.top() - half}, {x + half, frame_.top() - half}, {x, frame_.top() + half / 2}});
    addSpots(QRectF(QPointF(area.left(), frame_.top() - half), area.bottomRight()),
             [this](QPointF at) { return spotFor(eventAt(at.x())); });
}

void Timeline::drawBackdrop(QPainter& painter, const QRectF& area, const Theme& theme) {
    using Mark = LegendEntry::Mark;
    const Trace& trace = *playback_.trace();
    const TraceIndex& index = trace.index;
    std::vector<LegendEntry> legend{{"nodes (log scale, left)", theme.text}};
    if (!concealsCut_) legend.push_back({"cut (right)", theme.cutEdge});
    if (trace.header.method != Method::Flat)
        legend.push_back({"coarsening", phaseColour(Phase::Kind::Coarsening, theme), Mark::Box});
    legend.push_back({"initial partition", phaseColour(Phase::Kind::InitialPartition, theme), Mark::Box});
    if (!trace.header.uses(RefinerKind::None))
        legend.push_back({"refinement", phaseColour(Phase::Kind::Refinement, theme), Mark::Box});
    if (index.trials.size() > 1)
        legend.insert(legend.end(), {{"trial that won", theme.good}, {"lost", theme.tint(theme.mutedText, 0.45)}});
    if (trace.header.method == Method::Cycles) {
        for (LegendEntry& entry : cycleBarLegend(theme)) legend.push_back(std::move(entry));
    } else if (!index.spans.empty()) {
        legend.push_back({"spans", spanColour(theme), Mark::Box});
    }
    if (markers_.countHits({0, trace.lastEvent()}) > 0) legend.push_back({"breakpoint hits", theme.bad, Mark::Box});
    if (!markers_.annotations().bookmarks.empty()) legend.push_back({"bookmarks", theme.series(0), Mark::Dot});
    QRectF body = drawLegend(painter, theme, area, legend);
    body.adjust(0, -2, -painter.fontMetrics().horizontalAdvance("00,000") + 2, 0);
    const bool hasTrialRows = index.trials.size() > 1 || index.spans.empty();
    body.setBottom(body.bottom() - (hasTrialRows ? 3.5 * kDeepestTrialShown : 0) * theme.scale -
                   spanRows() * spanRowHeight(theme));

    NodeId fewest = trace.graph().nodeCount();
    for (const Phase& phase : index.phases) fewest = std::min(fewest, phase.nodeCount);
    const Scale nodes{static_cast<double>(std::min(fewest, index.last.nodeCount)),
                      static_cast<double>(trace.graph().nodeCount()), true, true};
    time_ = TimeAxis(trace);
    Axes axes(painter, theme, body, {-1, time_.timeOf(trace.lastEvent())}, {.labelled = false}, nodes.padded(0.08), {},
              36 * theme.scale);
    events_ = axes.x;
    frame_ = axes.frame();
    drawPhases(axes, theme);
    drawTrials(painter, theme);
    drawSpans(painter, theme);
    drawNodeCount(axes, theme);
    if (!concealsCut_) drawCut(painter, axes, theme);
    drawMarkers(painter, theme);
}

void Timeline::drawPhases(const Axes& axes, const Theme& theme) const {
    const Trace& trace = *playback_.trace();
    const double pixel = (events_.high - events_.low) / frame_.width();
    // The initial partitions are brief, and would vanish under their neighbours.
    for (const bool initial : {false, true}) {
        for (std::size_t i = 0; i < trace.index.phases.size(); ++i) {
            const Phase& phase = trace.index.phases[i];
            if ((phase.kind == Phase::Kind::InitialPartition) != initial) continue;
            const double left = time_.timeOf(phase.begin - 1);
            const double right = std::max(time_.timeOf(trace.phaseEnd(i)), left + (initial ? pixel : 0));
            const bool isWideOrFrequent = right - left > 3 * pixel || trace.index.trials.size() > 100;
            axes.band(left, right,
                      initial && isWideOrFrequent ? withAlpha(theme.block(1), 0.35) : phaseColour(phase.kind, theme));
        }
    }
}

void Timeline::drawTrials(QPainter& painter, const Theme& theme) const {
    const Trace& trace = *playback_.trace();
    for (const TrialRecord& trial : trace.index.trials) {
        if (trial.depth == 0 || trial.depth > kDeepestTrialShown) continue;
        const qreal left = placeOf(trial.begin - 1).x();
        const qreal right = placeOf(trial.end != kNoEvent ? trial.end : trace.lastEvent()).x();
        const QColor colour = trial.outcome == TrialRecord::Outcome::Won && !concealsCut_
                                  ? theme.good
                                  : theme.tint(theme.mutedText, 0.45);
        painter.fillRect(QRectF(left + 0.5, frame_.bottom() + (3.5 * trial.depth - 1) * theme.scale,
                                std::max(right - left - 1, 0.5), 2.2 * theme.scale),
                         colour);
    }
}

void Timeline::drawSpans(QPainter& painter, const Theme& theme) const {
    const Trace& trace = *playback_.trace();
    const qreal top =
        frame_.bottom() + 2 + (trace.index.trials.size() > 1 ? 3.5 * kDeepestTrialShown * theme.scale : 0);
    const qreal height = spanRowHeight(theme);
    const auto rows = static_cast<std::uint32_t>(spanRows());
    std::array<qreal, kMostSpanRows> drawnUpTo{};
    painter.setFont(theme.smallFont());
    painter.setPen(theme.text);
    for (SpanId id = 0; id < trace.index.spans.size(); ++id) {
        const SpanRecord& span = trace.index.spans[id];
        if (span.depth >= rows) continue;
        const qreal left = placeOf(span.begin - 1).x();
        const qreal right = placeOf(trace.spanEnd(id)).x();
        if (right < drawnUpTo[span.depth] + 0.5) continue;
        const QRectF bar(left, top + span.depth * height, std::max(right - left - 1, 1.0), height - 1);
        drawnUpTo[span.depth] = bar.right();
        if (isCycle(trace, span) && !concealsCut_) {
            drawCycleBar(painter, theme, bar, trace, id);
            continue;
        }
        painter.fillRect(bar, spanColour(theme));
        if (bar.width() > 30 * theme.scale)
            painter.drawText(bar.adjusted(3, 0, 0, 0), Qt::AlignVCenter,
                             painter.fontMetrics().elidedText(qt(words::excerpt(span.name)), Qt::ElideRight,
                                                              qRound(bar.width()) - 5));
    }
}

void Timeline::drawNodeCount(const Axes& axes, const Theme& theme) const {
    const Trace& trace = *playback_.trace();
    const TraceIndex& index = trace.index;
    std::vector<QPointF> points;
    const auto add = [&](EventIndex position, std::size_t nodes) {
        points.emplace_back(time_.timeOf(position), nodes);
    };
    add(kBeforeStart, trace.graph().nodeCount());
    for (std::size_t i = 0; i < index.samples.size(); ++i)
        add(static_cast<EventIndex>(i) * index.sampleStride, index.samples[i].nodeCount);
    for (const LevelStep& step : index.levelSteps) {
        const std::size_t merges = step.merges->size();
        add(step.event - 1, step.isProjection ? step.nodeCount - merges : step.nodeCount + merges);
        add(step.event, step.nodeCount);
    }
    add(trace.lastEvent(), index.last.nodeCount);
    std::sort(points.begin(), points.end(), [](QPointF a, QPointF b) { return a.x() < b.x(); });
    axes.curve(
        points.size(), [&](std::size_t i) { return points[i]; }, theme.text);
}

void Timeline::drawCut(QPainter& painter, Axes& axes, const Theme& theme) const {
    const TraceIndex& index = playback_.trace()->index;
    const WeightUnit unit = playback_.trace()->graph().units().edge;
    EdgeWeight lowest = index.last.cut;
    EdgeWeight highest = lowest;
    for (const TimelineSample& sample : index.samples) {
        if (sample.cut == kNoCut) continue;
        lowest = lowest == kNoCut ? sample.cut : std::min(lowest, sample.cut);
        highest = std::max(highest, sample.cut);
    }
    if (highest == kNoCut) return;
    axes.y = Scale{unit.toReal(lowest), unit.toReal(highest), false, false, frame_.bottom(), frame_.top()}.padded(0.1);
    for (std::size_t first = 0, end = 0; first < index.samples.size(); first = end + 1) {
        for (end = first; end < index.samples.size() && index.samples[end].cut != kNoCut;) ++end;
        if (end == first) continue;
        axes.curve(
            end - first,
            [&](std::size_t i) {
                return QPointF(time_.timeOf(static_cast<EventIndex>(first + i) * index.sampleStride),
                               unit.toReal(index.samples[first + i].cut));
            },
            theme.cutEdge);
    }
    painter.setPen(theme.cutEdge);
    for (const EdgeWeight cut : {lowest, highest}) {
        const QString text = unit.toReal(cut) < 1e5 ? realText(unit.toReal(cut), 4) : briefText(unit.toReal(cut));
        painter.drawText(
            QPointF(frame_.right() + 5, axes.y.place(unit.toReal(cut)) + painter.fontMetrics().ascent() / 2.5), text);
    }
}

void Timeline::drawMarkers(QPainter& painter, const Theme& theme) const {
    for (int x = qRound(frame_.left()); x <= frame_.right(); ++x) {
        if (markers_.countHits({eventAt(x - 1) + 1, eventAt(x)}) > 0)
            painter.fillRect(QRectF(x - 1, frame_.top(), 2, 6 * theme.scale), theme.bad);
    }
    painter.setPen(QPen(theme.background, 1));
    painter.setBrush(theme.series(0));
    for (const Bookmark& bookmark : markers_.annotations().bookmarks) {
        painter.drawEllipse(QPointF(placeOf(bookmark.event).x(), frame_.bottom()), 4 * theme.scale, 4 * theme.scale);
    }
}

EventIndex Timeline::eventAt(qreal x) const {
    return playback_.trace() == nullptr ? kBeforeStart
                                        : std::min(time_.positionAt(events_.value(x)), playback_.trace()->lastEvent());
}

Figure::Spot Timeline::spotFor(EventIndex event) const {
    const Trace* trace = playback_.trace();
    if (trace == nullptr) return {};
    QString text;
    for (const Bookmark& bookmark : markers_.annotations().bookmarks) {
        if (bookmark.event > trace->lastEvent() || std::abs(placeOf(bookmark.event).x() - placeOf(event).x()) > 3)
            continue;
        event = bookmark.event;
        text = "Bookmark: " + qt(bookmark.note) + '\n';
    }
    text += qt(describePhase(*trace, event));
    if (event >= 0) {
        EventReader reader(trace->events);
        const NodeId nodes = reader[event].nodeCount;
        text += QString("\nEvent %1, level %2, %3")
                    .arg(wholeText(event), wholeText(trace->index.levelAt(event, nodes)), countText(nodes, "node"));
        if (reader[event].cut != kNoCut && !concealsCut_)
            text += ", cut " + weightText(reader[event].cut, trace->graph().units().edge);
    }
    if (const std::optional<CycleRecord> cycle = cycleRecordAt(*trace, event); cycle && !concealsCut_)
        text += "\nIn all, " + qt(describeCycle(*trace, cycle->span));
    return {text, [this, event] { playback_.goTo(event); }};
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) return playback_.goTo(eventAt(event->position().x()));
    Figure::mouseMoveEvent(event);
}

}  // namespace levelscope
