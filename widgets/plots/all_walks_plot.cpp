#include "widgets/plots/all_walks_plot.h"

#include <QEvent>
#include <QPaintEngine>
#include <QPainter>
#include <cmath>

#include "explain/stopping/funnel.h"
#include "widgets/common/words.h"

namespace levelscope {

namespace {

/// They have room for all walks that came back, and for the funnel. The few that go far beyond would squeeze the rest
/// together.
std::pair<Scale, Scale> scalesFor(const AllWalks& all, WeightUnit unit, const std::optional<StoppingParameters>& rule) {
    constexpr double kLeastMoves = 30;
    constexpr double kMostLinearMoves = 150;
    double most = kLeastMoves;
    double highestComeback = 0;
    Scale heights{0, 0, false, unit.decimals <= 0};
    for (const AllWalks::Stroke& stroke : all.strokes) {
        heights.high = std::max<double>(heights.high, stroke.to.height);
        if (!stroke.comesBack) continue;
        most = std::max(most, 1.2 * stroke.to.moves);
        highestComeback = std::max<double>(highestComeback, stroke.to.height);
        heights.low = std::min<double>(heights.low, stroke.to.height);
    }
    const bool isLong = most > kMostLinearMoves;
    // The bound is shown where walks end at it.
    if (rule && all.mostMoves >= static_cast<float>(rule->maxWalk)) most = std::max<double>(most, rule->maxWalk);
    most = std::max<double>(isLong ? all.mostMoves : std::min<double>(most, all.mostMoves), 4);
    if (rule) heights.high = std::min(heights.high, 1.2 * std::max(highestComeback, funnelHeight(most, 0, *rule)));
    heights.low = std::max(heights.low, -heights.high / 3);
    return {{isLong ? 0.6 : 0, 1.03 * most, isLong, true}, heights.padded(0.04)};
}

}  // namespace

AllWalksPlot::AllWalksPlot(Playback& playback, QWidget* parent) : Figure("All walks", parent), playback_(playback) {
    const auto startOver = [this] {
        job_.cancel();
        walks_.reset();
        backdrop_ = {};
        if (isVisible()) collect();
        update();
    };
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, [this, startOver] {
        if (!playback_.isRecording()) startOver();
    });
}

void AllWalksPlot::collect() {
    if (walks_ || job_.isRunning() || playback_.trace() == nullptr || playback_.isRecording()) return;
    job_.start(
        [trace = playback_.snapshot()](const TaskControl& control) {
            return std::make_shared<const AllWalks>(collectWalks(*trace, control));
        },
        [this](std::shared_ptr<const AllWalks> walks) {
            walks_ = std::move(walks);
            update();
        });
}

void AllWalksPlot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) backdrop_ = {};
}

QPointF AllWalksPlot::placeOf(AllWalks::Point point) const {
    return {std::max(moves_.place(point.moves), moves_.from), heights_.place(point.height)};
}

void AllWalksPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    if (!walks_ || walks_->strokes.empty()) {
        return drawPlaceholder(
            painter, drawTitle(painter, area, theme, "All walks"), theme,
            walks_ ? "No search of this run makes a move." : "The walks appear when the run is over.");
    }
    addSpots(area, [this](QPointF place) { return spotFor(place); });
    if (medium() != Medium::Screen || painter.paintEngine()->type() != QPaintEngine::Raster)
        return drawWalks(painter, area, theme);
    if (const QSize pixels = size() * devicePixelRatioF(); backdrop_.size() != pixels) {
        backdrop_ = QPixmap(pixels);
        backdrop_.setDevicePixelRatio(devicePixelRatioF());
        backdrop_.fill(theme.background);
        QPainter behind(&backdrop_);
        behind.setRenderHint(QPainter::Antialiasing);
        drawWalks(behind, area, theme);
    }
    painter.drawPixmap(0, 0, backdrop_);
    if (const std::optional<std::size_t> search = mouse() ? searchNear(*mouse()) : std::nullopt)
        drawSearchOver(painter, theme, *search);
}

void AllWalksPlot::drawWalks(QPainter& painter, const QRectF& area, const Theme& theme) {
    const AllWalks& all = *walks_;
    const Trace& trace = *playback_.trace();
    const StoppingParameters& rule = trace.parameters().stopping;
    const bool showsFunnel = trace.header.knowsRule && rule.rule == StopRule::RandomWalk && std::isfinite(rule.alpha);
    const auto count = [](std::uint64_t number) { return wholeText(static_cast<std::int64_t>(number)); };
    std::vector<LegendEntry> legend{
        {count(all.cameBack) + " climbed and came back", theme.good},
        {count(all.climbed - all.cameBack) + " climbed in vain", theme.tint(theme.neutral, 0.7)}};
    if (showsFunnel) legend.push_back({"the funnel for σ² = 0", theme.series(0), LegendEntry::Mark::Dots});
    const QRectF body =
        drawLegend(painter, theme, drawTitle(painter, area, theme, "All walks", "a click opens one"), legend);

    const auto [moves, heights] =
        scalesFor(all, trace.graph().units().edge, showsFunnel ? std::optional(rule) : std::nullopt);
    const QString remark = moves.logarithmic ? " (log scale)" : all.mostMoves > moves.high ? " (some go on)" : "";
    const Axes axes(painter, theme, body, moves, {"moves since the best cut" + remark}, heights,
                    {"cut above the best"});
    moves_ = axes.x;
    heights_ = axes.y;
    painter.setClipRect(axes.frame());
    const qreal paleness = all.climbed < 300 ? 0.45 : all.climbed < 3000 ? 0.65 : 0.8;
    for (const AllWalks::Stroke& stroke : all.strokes) {
        if (!stroke.comesBack && stroke.to.height < 0) continue;  // an improvement without a climb
        // As dark as that many faint lines would be, one over the other.
        const qreal strength = 1 - std::pow(stroke.comesBack ? 0.3 : paleness, std::min(stroke.count, 12U));
        painter.setPen(stroke.comesBack ? QPen(withAlpha(theme.good, strength), 2.2 * theme.scale)
                                        : QPen(withAlpha(theme.neutral, 0.85 * strength), 1.3 * theme.scale));
        painter.drawLine(placeOf(stroke.from), placeOf(stroke.to));
    }
    painter.setClipping(false);
    if (trace.header.knowsRule && rule.maxWalk <= axes.x.high)
        axes.verticalRule(rule.maxWalk, theme.series(0), "maximum walk");
    if (!showsFunnel) return;
    QPolygonF edge;
    for (int pixel = 0; pixel <= axes.frame().width(); pixel += 2) {
        const double p = axes.x.value(axes.x.from + pixel);
        if (const double height = funnelHeight(p, 0, rule); height <= axes.y.high) edge << axes.place(p, height);
    }
    painter.setPen(QPen(theme.series(0), 2 * theme.scale, Qt::DotLine, Qt::RoundCap));
    painter.drawPolyline(edge);
}

void AllWalksPlot::drawSearchOver(QPainter& painter, const Theme& theme, std::size_t search) const {
    const Trace& trace = *playback_.trace();
    const SearchWalk walk = readSearch(trace, trace.index.searches[search]);
    painter.setClipRect(QRectF(QPointF(moves_.from, heights_.to), QPointF(moves_.to, heights_.from)));
    painter.setPen(QPen(theme.accent, 2.2 * theme.scale));
    for (const Streak& streak : streaksOf(walk, walk.steps.size())) {
        const std::size_t last = streak.length + (streak.endsInImprovement ? 1 : 0);
        QPolygonF line;
        for (std::size_t p = 0; p <= last; p += p < last ? std::min(1 + p / 64, last - p) : 1) {
            const double height = trace.graph().units().edge.toReal(heightInStreak(walk, streak, p));
            line << placeOf({static_cast<float>(p), static_cast<float>(height)});
        }
        painter.drawPolyline(line);
    }
}

std::optional<std::size_t> AllWalksPlot::searchNear(QPointF place) const {
    constexpr qreal kReach = 10;
    std::optional<std::size_t> found;
    qreal nearest = kReach;
    for (const AllWalks::Stroke& stroke : walks_->strokes) {
        const QPointF from = placeOf(stroke.from);
        const QPointF along = placeOf(stroke.to) - from;
        const qreal share = std::clamp(
            QPointF::dotProduct(place - from, along) / std::max(QPointF::dotProduct(along, along), 1e-9), 0.0, 1.0);
        // Those that came back lie on top, and win a near tie.
        const qreal distance = QLineF(place, from + share * along).length() - (stroke.comesBack ? 1 : 0);
        if (distance > nearest || (!stroke.comesBack && stroke.to.height < 0)) continue;
        nearest = distance;
        found = stroke.search;
    }
    return found;
}

Figure::Spot AllWalksPlot::spotFor(QPointF place) {
    const std::optional<std::size_t> number = walks_ ? searchNear(place) : std::nullopt;
    if (!number) return {};
    const SearchRecord& search = playback_.trace()->index.searches[*number];
    return {QString("A search at %1: it makes %2, keeps %3 and gains %4")
                .arg(countText(search.nodeCount, "node"), countText(search.moves, "move"), wholeText(search.kept),
                     weightText(search.gain, playback_.moment()->units().edge)),
            [this, end = search.end] {
                playback_.goTo(end);
                Q_EMIT searchOpened();
            }};
}

}  // namespace levelscope
