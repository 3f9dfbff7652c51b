#include "widgets/plots/funnel_drawing.h"

#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {

void FunnelDrawing::draw(QPainter& painter, const Axes& axes, const Theme& theme, bool looksAhead) const {
    constexpr qreal kPixelsPerPiece = 4;
    const qreal pixelsPerMove = axes.x.place(1) - axes.x.place(0);
    // Whole moves are among the points wherever there is room, since the rule is tested there.
    const double step = pixelsPerMove >= kPixelsPerPiece ? 1 / std::floor(pixelsPerMove / kPixelsPerPiece)
                                                         : std::ceil(1 / pixelsPerMove);
    const auto edgeOf = [&](const Streak& streak, double from, double to) {
        std::vector<QPointF> edge;
        for (int piece = 0; edge.empty() || from + (piece - 1) * step < to; ++piece) {
            const double p = std::min(from + piece * step, to);
            edge.emplace_back(static_cast<double>(streak.start) + p, funnelEdge(walk, streak, p, unit));
        }
        return edge;
    };
    const auto fill = [&](const Streak& streak, const std::vector<QPointF>& edge, const QColor& tint) {
        const double best = unit.toReal(walk.cutAfter(streak.start));
        QPolygonF shape{axes.place(edge.back().x(), best), axes.place(edge.front().x(), best)};
        for (const QPointF point : edge) shape << axes.place(point.x(), point.y());
        painter.setRenderHint(QPainter::Antialiasing, false);
        painter.setPen(Qt::NoPen);
        painter.setBrush(tint);
        painter.drawPolygon(shape);
        painter.setRenderHint(QPainter::Antialiasing);
        return QPolygonF(shape.mid(2));
    };

    painter.save();
    painter.setClipRect(axes.frame(), Qt::IntersectClip);
    const std::vector<Streak> streaks = streaksOf(walk, moves);
    for (const Streak& streak : streaks) {
        if (static_cast<double>(streak.length) * pixelsPerMove < 2) continue;
        const std::vector<QPointF> edge = edgeOf(streak, 0, static_cast<double>(streak.length));
        fill(streak, edge, theme.tint(colour, 0.18));  // opaque, since two that shone through each other would be grey
        axes.curve(
            edge.size(), [&](std::size_t i) { return edge[i]; }, colour);
    }
    if (const Streak& last = streaks.back(); looksAhead && axes.x.high > static_cast<double>(moves)) {
        const QPolygonF line =
            fill(last, edgeOf(last, static_cast<double>(last.length), reachOf(last, axes)), withAlpha(colour, 0.06));
        painter.setPen(QPen(withAlpha(colour, 0.7), theme.scale, Qt::DashLine));
        painter.drawPolyline(line);
    }
    painter.restore();
}

double FunnelDrawing::reachOf(const Streak& streak, const Axes& axes) const {
    return std::min<double>(axes.x.high - static_cast<double>(streak.start), walk.rule.maxWalk);
}

void FunnelDrawing::label(const Axes& axes, const QString& text, bool looksAhead) const {
    constexpr int kSteps = 40;
    const Streak last = streaksOf(walk, moves).back();
    const auto start = static_cast<double>(last.start);
    const double length = looksAhead ? reachOf(last, axes) : static_cast<double>(last.length);
    const auto edgeAt = [&](double step) {
        const double p = length * step / kSteps;
        return QPointF(start + p, std::min(funnelEdge(walk, last, p, unit), axes.y.high));
    };
    int stepsInView = 0;
    while (stepsInView < kSteps && edgeAt(stepsInView).y() < axes.y.high) ++stepsInView;
    // The curve runs below the edge and leaves at its end, so the words stand above its middle.
    const QPointF middle = edgeAt(stepsInView / 2.0);
    axes.note(axes.place(middle.x(), middle.y()), text, colour, Qt::AlignLeft | Qt::AlignTop);
}

QString ruleLabel(const StoppingParameters& rule, double usualBeta) {
    return "α = " + realText(rule.alpha) +
           (rule.beta == usualBeta || std::isinf(rule.alpha) ? "" : ", β = " + realText(rule.beta));
}

}  // namespace levelscope
