#include "widgets/transport/timeline_plot.h"

#include <QPaintEngine>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "trace/query/cycle_records.h"
#include "trace/query/spans.h"
#include "widgets/common/words.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/cycle_bar.h"

namespace levelscope {

namespace {

QColor spanColour(const Theme& theme) {
    return theme.tint(theme.block(3), 0.4);
}

QColor lostTrialColour(const Theme& theme) {
    return theme.tint(theme.mutedText, 0.45);
}

QColor undoneCutColour(const Theme& theme) {
    return theme.tint(theme.cutEdge, 0.45);
}

QColor phaseColour(Phase::Kind kind, const Theme& theme) {
    if (kind == Phase::Kind::InitialPartition) return theme.tint(theme.block(1), 0.55);
    return kind == Phase::Kind::Coarsening ? theme.tint(theme.neutral, 0.2) : theme.tint(theme.block(4), 0.2);
}

}  // namespace

TimelinePlot::TimelinePlot(QPainter& painter, const Theme& theme, const Trace& trace, const TimeAxis& axis,
                           const TimelineLayout& layout, CutCurves cuts)
    : painter_(painter), theme_(theme), trace_(trace), axis_(axis), layout_(layout), cuts_(cuts) {
    for (int column = 0; column <= qRound(layout.plot.width()); ++column)
        edges_.push_back(axis.positionAt(layout.plot.left() + column));
    columns_ = readCurves(trace, edges_);
}

void TimelinePlot::draw(const TimelineExtent& extent, const Markers& markers) const {
    painter_.setFont(theme_.smallFont());
    painter_.setRenderHint(QPainter::Antialiasing, false);
    drawPhases();
    if (!layout_.trials.isEmpty()) drawTrials(extent.trialRows);
    if (!layout_.spans.isEmpty()) drawSpans(extent.spanRows);
    if (!layout_.ruler.isEmpty()) drawRuler();
    painter_.setRenderHint(QPainter::Antialiasing);
    drawNodeCount();
    if (cuts_ != CutCurves::None) drawCuts();
    if (axis_.isZoomed()) drawScrollBar();
    drawMarkers(markers);
}

std::vector<LegendEntry> TimelinePlot::legend(const Markers& markers) const {
    using Mark = LegendEntry::Mark;
    std::vector<LegendEntry> legend{{"nodes (log scale)", theme_.text}};
    if (cuts_ != CutCurves::None) legend.insert(legend.begin(), {"kept cut", theme_.cutEdge});
    if (cuts_ == CutCurves::KeptAndUndone) legend.push_back({"undone moves", undoneCutColour(theme_)});
    if (trace_.index.hasPhase(Phase::Kind::Coarsening))
        legend.push_back({"coarsening", phaseColour(Phase::Kind::Coarsening, theme_), Mark::Box});
    legend.push_back({"initial partition", phaseColour(Phase::Kind::InitialPartition, theme_), Mark::Box});
    if (trace_.index.hasPhase(Phase::Kind::Refinement))
        legend.push_back({"refinement", phaseColour(Phase::Kind::Refinement, theme_), Mark::Box});
    if (trace_.index.trials.size() > 1)
        legend.insert(legend.end(), {{"trial that won", theme_.good}, {"lost", lostTrialColour(theme_)}});
    if (trace_.index.hasSpan<CycleSpan>()) {
        for (LegendEntry& entry : cycleBarLegend(theme_)) legend.push_back(std::move(entry));
    } else if (!std::ranges::all_of(trace_.index.spans, onlyRaisesLimits)) {
        legend.push_back({"spans", spanColour(theme_), Mark::Box});
    }
    if (markers.countHits({0, trace_.lastEvent()}) > 0) legend.push_back({"breakpoint hits", theme_.bad, Mark::Box});
    if (!markers.annotations().bookmarks.empty()) legend.push_back({"bookmarks", theme_.series(0), Mark::Dot});
    return legend;
}

QRectF TimelinePlot::barOf(EventRange events, const QRectF& row) const {
    const qreal left = std::max(std::round(axis_.placeOf(events.first - 1)), row.left());
    const qreal right = std::min(std::round(axis_.placeOf(events.last)), row.right());
    if (right < left || left >= row.right()) return {};
    return {left, row.top(), std::max(right - left, 1.0), row.height()};
}

void TimelinePlot::drawPhases() const {
    const TraceIndex& index = trace_.index;
    const std::size_t first = index.phaseAt(edges_.front());
    const std::size_t last = index.phaseAt(edges_.back() + 1);
    // The initial partitions are brief, and would vanish under their neighbours.
    for (const bool initial : {false, true}) {
        qreal drawnUpTo = 0;
        for (std::size_t i = first; i <= last; ++i) {
            const Phase::Kind kind = index.phases[i].kind;
            if ((kind == Phase::Kind::InitialPartition) != initial) continue;
            const QRectF band = barOf(trace_.phaseEvents(i), layout_.plot);
            if (band.right() <= drawnUpTo) continue;
            drawnUpTo = band.right();
            painter_.fillRect(band, phaseColour(kind, theme_));
        }
    }
}

void TimelinePlot::drawTrials(std::uint32_t rows) const {
    const qreal height = layout_.trials.height() / rows;
    for (const TrialRecord& trial : trace_.index.trials) {
        if (trial.depth == 0 || trial.depth > rows) continue;
        const QRectF row(layout_.trials.left(), layout_.trials.top() + (trial.depth - 1) * height + 1,
                         layout_.trials.width(), height - 1);
        QRectF bar = barOf({trial.begin, trial.end != kNoEvent ? trial.end : trace_.lastEvent()}, row);
        if (bar.width() > 1) bar.setRight(bar.right() - 1);
        const bool hasWon = trial.outcome == TrialRecord::Outcome::Won && cuts_ != CutCurves::None;
        if (!bar.isEmpty()) painter_.fillRect(bar, hasWon ? theme_.good : lostTrialColour(theme_));
    }
}

void TimelinePlot::drawSpans(std::uint32_t rows) const {
    const QFontMetricsF metrics(theme_.smallFont());
    const qreal height = layout_.spans.height() / rows;
    // A span that ends before this position is out of view, or lies in a column that has been drawn.
    std::array<EventIndex, TimelineExtent::kMostRows> firstFree{};
    firstFree.fill(edges_.front());
    for (SpanId id = 0; id < trace_.index.spans.size(); ++id) {
        const SpanRecord& span = trace_.index.spans[id];
        if (span.begin > edges_.back() + 1) break;
        const std::uint32_t depth = stepDepthOf(trace_.index, span);
        if (onlyRaisesLimits(span) || depth >= rows || trace_.spanEnd(id) < firstFree[depth]) continue;
        const QRectF row(layout_.spans.left(), layout_.spans.top() + depth * height + 1, layout_.spans.width(),
                         height - 1);
        QRectF bar = barOf({span.begin, trace_.spanEnd(id)}, row);
        if (bar.isEmpty()) continue;
        firstFree[depth] = axis_.positionAt(bar.right());
        if (bar.width() > 1) bar.setRight(bar.right() - 1);
        if (span.is<CycleSpan>() && cuts_ != CutCurves::None) {
            drawCycleBar(painter_, theme_, bar, trace_, id);
            continue;
        }
        painter_.fillRect(bar, spanColour(theme_));
        // A name is shown whole or not at all, since it may end in a number.
        if (bar.width() < std::max(height, static_cast<qreal>(span.name.size()))) continue;
        const QString name = printable(qt(span.name)).simplified();
        if (metrics.horizontalAdvance(name) + 5 > bar.width()) continue;
        painter_.setPen(theme_.text);
        painter_.drawText(QPointF(bar.left() + 3, bar.top() - 1 + metrics.ascent()), name);
    }
}

ValueRange TimelinePlot::rangeOf(Curve curve) const {
    ValueRange range;
    for (const CurveColumn& column : columns_) range.add(column.*curve);
    return range;
}

void TimelinePlot::drawNodeCount() const {
    const ValueRange range = rangeOf(&CurveColumn::nodeCount);
    drawCurve(&CurveColumn::nodeCount, range, true, theme_.text, 1.6 * theme_.scale);
    if (!layout_.header.isEmpty())
        return drawLabels(layout_.leftLabels, Qt::AlignRight, wholeText(range.high), wholeText(range.low), theme_.text);
    // The slim form has no legend, and names its curves here.
    drawLabels(layout_.leftLabels, Qt::AlignRight, "nodes", {}, theme_.text);
    if (cuts_ != CutCurves::None) drawLabels(layout_.leftLabels, Qt::AlignRight, {}, "cut", theme_.cutEdge);
}

void TimelinePlot::drawCuts() const {
    ValueRange range = rangeOf(&CurveColumn::keptCut);
    if (range.isEmpty()) return;
    if (cuts_ == CutCurves::KeptAndUndone) {
        range.add(rangeOf(&CurveColumn::cut));
        drawCurve(&CurveColumn::cut, range, false, undoneCutColour(theme_), 1.2 * theme_.scale);
    }
    drawCurve(&CurveColumn::keptCut, range, false, theme_.cutEdge, 2 * theme_.scale);
    const WeightUnit unit = trace_.graph().units().edge;
    const auto label = [&](EdgeWeight cut) {
        const QString exact = weightText(cut, unit);
        const bool fits = painter_.fontMetrics().horizontalAdvance(exact) <= layout_.rightLabels.width();
        return fits ? exact : briefText(unit.toReal(cut));
    };
    drawLabels(layout_.rightLabels, Qt::AlignLeft, label(range.high), label(range.low), theme_.cutEdge);
}

void TimelinePlot::drawCurve(Curve curve, ValueRange range, bool isLogarithmic, const QColor& colour,
                             qreal width) const {
    const QRectF& plot = layout_.plot;
    // The two curves keep apart where both are at their highest or lowest.
    const qreal inset = (isLogarithmic ? 3 : 7) * theme_.scale;
    const Scale scale{.low = static_cast<double>(range.low),
                      .high = static_cast<double>(range.high),
                      .logarithmic = isLogarithmic,
                      .from = plot.bottom() - inset,
                      .to = plot.top() + inset};
    const auto heightOf = [&](std::int64_t value) {
        if (scale.low < scale.high) return scale.place(static_cast<double>(value));
        return plot.center().y() + (isLogarithmic ? -2 : 2) * theme_.scale;
    };
    QPolygonF line;
    const auto extend = [&](qreal x, qreal y) {
        if (line.size() >= 2 && line.back().y() == y && line[line.size() - 2].y() == y) line.pop_back();
        line << QPointF(x, y);
    };
    for (std::size_t i = 0; i <= columns_.size(); ++i) {
        const qreal x = plot.left() + static_cast<qreal>(i);
        const ValueRange values = i < columns_.size() ? columns_[i].*curve : ValueRange();
        if (values.isEmpty()) {
            if (line.isEmpty()) continue;
            extend(x, line.back().y());
            strokeCurve(painter_, std::exchange(line, {}), colour, width);
            continue;
        }
        qreal nearer = heightOf(values.high);
        qreal farther = heightOf(values.low);
        if (line.isEmpty()) line << QPointF(x, nearer);
        if (std::abs(farther - line.back().y()) < std::abs(nearer - line.back().y())) std::swap(nearer, farther);
        // Where a column has many events, a slope is truer than a flight of stairs.
        const bool isSlope = edges_[i + 1] - edges_[i] > 1 && std::abs(farther - nearer) < 1;
        if (!isSlope) extend(x + 0.5, nearer);
        if (isSlope || farther != nearer) extend(x + 0.5, farther);
    }
}

void TimelinePlot::drawLabels(const QRectF& area, Qt::Alignment side, const QString& upper, const QString& lower,
                              const QColor& colour) const {
    painter_.setPen(colour);
    if (upper == lower) return painter_.drawText(area, static_cast<int>(side | Qt::AlignVCenter), upper);
    painter_.drawText(area, static_cast<int>(side | Qt::AlignTop), upper);
    painter_.drawText(area, static_cast<int>(side | Qt::AlignBottom), lower);
}

void TimelinePlot::drawRuler() const {
    const QFontMetricsF metrics(theme_.smallFont());
    const QRectF& ruler = layout_.ruler;
    painter_.setPen(theme_.mutedText);
    painter_.drawText(
        QPointF(layout_.leftLabels.right() - metrics.horizontalAdvance("event"), ruler.top() + metrics.ascent()),
        "event");
    const Scale events{.low = static_cast<double>(std::max<EventIndex>(edges_.front(), 0)),
                       .high = static_cast<double>(edges_.back()),
                       .whole = true,
                       .from = ruler.left(),
                       .to = ruler.right()};
    qreal freeFrom = ruler.left() - 1;
    for (const double tick : events.ticks(metrics.horizontalAdvance(wholeText(edges_.back())) + 3 * metrics.height())) {
        const EventIndex event = std::llround(tick);
        const qreal x = std::round(axis_.placeOf(event));
        const QString text = wholeText(event);
        const qreal end = x + 3 + metrics.horizontalAdvance(text);
        if (x < freeFrom || !axis_.shows(event) || end > layout_.rightLabels.right()) continue;
        painter_.fillRect(QRectF(x, ruler.top(), 1, ruler.height() / 2), theme_.mutedText);
        painter_.drawText(QPointF(x + 3, ruler.top() + metrics.ascent()), text);
        freeFrom = end + metrics.height() / 2;
    }
}

void TimelinePlot::drawScrollBar() const {
    const QRectF track = layout_.scrollBar.adjusted(0, 1, 0, 0);
    const auto [from, to] = axis_.share();
    const qreal width = std::min(std::max((to - from) * track.width(), 16 * theme_.scale), track.width());
    const qreal left = track.left() + from / (1 - (to - from)) * (track.width() - width);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(theme_.grid);
    painter_.drawRoundedRect(track, 2, 2);
    painter_.setBrush(theme_.mutedText);
    painter_.drawRoundedRect(QRectF(left, track.top(), width, track.height()), 2, 2);
}

void TimelinePlot::drawMarkers(const Markers& markers) const {
    const QRectF& plot = layout_.plot;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
        const EventRange events{i == 0 ? edges_[0] : edges_[i - 1] + 1, edges_[i]};
        if (events.first > events.last || !axis_.shows(events.first) || markers.countHits(events) == 0) continue;
        painter_.fillRect(QRectF(std::round(axis_.placeOf(events.first)) - 1, plot.top(), 2, 6 * theme_.scale),
                          theme_.bad);
    }
    const qreal radius = 4 * theme_.scale;
    painter_.setPen(QPen(theme_.background, 1));
    painter_.setBrush(theme_.series(0));
    for (const Bookmark& bookmark : markers.annotations().bookmarks) {
        if (axis_.shows(bookmark.event))
            painter_.drawEllipse(QPointF(axis_.placeOf(bookmark.event), plot.bottom() - radius), radius, radius);
    }
}

}  // namespace levelscope
