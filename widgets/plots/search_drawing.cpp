#include "widgets/plots/search_drawing.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/figure.h"
#include "widgets/plots/funnel_drawing.h"

namespace levelscope {

namespace {

QString stepNoun(const SearchWalk& walk) {
    return walk.pass > 0 && !walk.companions.empty() ? "swap" : "move";
}

WalkStatistic statisticAfter(const SearchWalk& walk, std::size_t moves) {
    return moves > 0 ? walk.steps[moves - 1].statistic : StoppingRule(walk.rule).statistic();
}

/// A point of a walk that is worth a dot and a few words.
struct Landmark {
    const SearchWalk& course;
    std::size_t moves;
    QColor colour;
    QString text;
    Qt::Alignment side;
};

/// One drawing of the plot.
struct WalkPainter {
    QPainter& painter;
    const Theme& theme;
    WeightUnit unit;
    const SearchWalk& walk;
    const SearchWalk* alternative;
    /// Moves that have been made, that are drawn (the rest faintly), and that the axes have room for.
    std::size_t made;
    std::size_t shown;
    std::size_t spanned;
    /// The moves that stand now.
    std::size_t standing;
    bool hasStopped;

    std::size_t otherMoves() const { return alternative != nullptr ? alternative->steps.size() : 0; }
    QColor ownColour() const { return theme.series(0); }
    QColor otherColour() const { return theme.series(1); }
    double cutOf(const SearchWalk& course, std::size_t moves) const { return unit.toReal(course.cutAfter(moves)); }

    /// Where the end is a secret, the axis doubles from time to time.
    Scale moveScale(bool keepsEndSecret) const {
        constexpr std::size_t kLeastMoves = 8;
        const std::size_t moves =
            std::max({keepsEndSecret ? std::bit_ceil(made + 2) : spanned, otherMoves(), kLeastMoves});
        return {0, 1.1 * static_cast<double>(moves), false, true};
    }

    /// A funnel may be far higher than the curve, and then runs out of the frame. `lines` is about the height of
    /// the frame, of which one is left for the label under the best cut.
    Scale cutScale(double lines) const {
        EdgeWeight lowest = walk.record.startCut;
        EdgeWeight highest = lowest;
        for (const auto& [course, moves] : {std::pair(&walk, spanned), std::pair(alternative, otherMoves())}) {
            for (std::size_t move = 1; move <= moves; ++move) {
                lowest = std::min(lowest, course->cutAfter(move));
                highest = std::max(highest, course->cutAfter(move));
            }
        }
        Scale scale{unit.toReal(lowest), unit.toReal(highest), false, unit.decimals <= 0};
        if (!hasFunnel(walk)) return scale.padded(std::clamp(2 / lines, 0.15, 0.5));
        scale.high = std::max(scale.high + 0.2 * (scale.high - scale.low),
                              cutOf(walk, walk.bestPrefix(spanned)) + funnelHeight(9, 0, walk.rule));
        scale.low -= std::min(1.6 / std::max(lines - 1.6, 1.0), 0.45) * (scale.high - scale.low);
        return scale.padded(0.04);
    }

    Scale ruleScale() const {
        double highest = 0;
        for (const auto& [course, moves] : {std::pair(&walk, spanned), std::pair(alternative, otherMoves())}) {
            for (std::size_t move = 0; course != nullptr && move <= moves; ++move) {
                const WalkStatistic statistic = statisticAfter(*course, move);
                highest = std::max({highest, statistic.lhs, std::isinf(statistic.rhs) ? 0 : statistic.rhs});
            }
        }
        return {0, (highest > 0 ? highest : 1) * 1.12};
    }

    template <typename Value>
    static void drawCurve(const Axes& axes, const SearchWalk& course, std::size_t first, std::size_t last, Value value,
                          const QColor& colour, qreal width) {
        axes.curve(
            last - first + 1,
            [&](std::size_t i) { return QPointF(static_cast<double>(first + i), value(course, first + i)); }, colour,
            width);
    }

    template <typename Value>
    void drawCourse(const Axes& axes, Value value, const QColor& colour, qreal width) const {
        if (shown > made) drawCurve(axes, walk, made, shown, value, theme.tint(colour, 0.3), width);
        drawCurve(axes, walk, 0, made, value, colour, width);
    }

    /// Where the rule lets the search be.
    void drawBounds(const Axes& axes) const {
        const std::size_t best = walk.bestPrefix(made);
        const auto drawOther = [&] {
            FunnelDrawing{*alternative, otherMoves(), unit, otherColour()}.draw(painter, axes, theme,
                                                                                otherMoves() >= shown);
        };
        // The narrower funnel lies on top.
        const bool hasOther = alternative != nullptr && hasFunnel(*alternative);
        const bool isOtherOnTop = hasOther && hasFunnel(walk) && alternative->rule.alpha <= walk.rule.alpha &&
                                  alternative->rule.beta <= walk.rule.beta;
        if (hasOther && !isOtherOnTop) drawOther();
        if (hasFunnel(walk)) {
            FunnelDrawing{walk, shown, unit, ownColour()}.draw(painter, axes, theme, shown >= otherMoves());
            if (isOtherOnTop) drawOther();
            return;
        }
        if (walk.knowsRule && walk.rule.rule == StopRule::FruitlessMoves) {
            axes.band(static_cast<double>(best),
                      std::min(static_cast<double>(best + walk.rule.fruitlessMoves), axes.x.high),
                      withAlpha(ownColour(), 0.14));
        } else if (best > 0) {
            axes.band(0, static_cast<double>(best), withAlpha(theme.good, 0.12));
        }
        axes.horizontalRule(cutOf(walk, best), theme.tint(theme.good, 0.7));
    }

    /// Where the current streak would end, if that is in sight. At the stop itself, the stop's words say it.
    void drawMaxWalk(const Axes& axes) const {
        const auto end = static_cast<double>(walk.bestPrefix(made)) + walk.rule.maxWalk;
        if (!walk.knowsRule || end > axes.x.high) return;
        const bool hasActed = hasStopped && walk.record.reason == Reason::MaxWalk;
        axes.verticalRule(end, hasActed ? theme.bad : ownColour(), hasActed ? "" : "maximum walk");
    }

    /// A ring on each state in which a block is overloaded, or on as many as have room.
    void drawOverloads(const Axes& axes) const {
        const qreal radius = std::clamp((axes.x.place(1) - axes.x.place(0)) / 2, 2.2 * theme.scale, 3.6 * theme.scale);
        painter.setPen(QPen(theme.bad, 0.42 * radius));
        painter.setBrush(theme.background);
        qreal free = 0;
        for (std::size_t moves = 1; moves <= made; ++moves) {
            const QPointF place = axes.place(static_cast<double>(moves), cutOf(walk, moves));
            if (!walk.steps[moves - 1].overloads || place.x() < free) continue;
            painter.drawEllipse(place, radius, radius);
            free = place.x() + 1.5 * radius;
        }
    }

    void drawCut(const Axes& axes) const {
        constexpr qreal kWidth = 2.4;
        const auto cut = [&](const SearchWalk& course, std::size_t moves) { return cutOf(course, moves); };
        drawBounds(axes);
        drawMaxWalk(axes);
        if (alternative != nullptr)
            drawCurve(axes, *alternative, 0, otherMoves(), cut, mix(otherColour(), theme.text, 0.35), kWidth);
        drawCourse(axes, cut, theme.text, kWidth);
        for (std::size_t moves = 0; axes.x.place(1) - axes.x.place(0) > 12 * theme.scale && moves <= made; ++moves)
            axes.dot(static_cast<double>(moves), cut(walk, moves), theme.text, 2.8);
        drawOverloads(axes);

        const std::size_t best = walk.bestPrefix(made);
        std::vector<Landmark> landmarks;
        const Qt::Alignment above = Qt::AlignTop | Qt::AlignLeft;
        const Qt::Alignment below = Qt::AlignBottom | Qt::AlignRight;
        if (alternative != nullptr) {
            const QString label = ruleLabel(alternative->rule, walk.rule.beta);
            if (alternative->record.reason != Reason::Unstated)
                landmarks.push_back(
                    {*alternative, otherMoves(), otherColour(),
                     label + (alternative->record.reason == Reason::Rule      ? " stops here"
                              : alternative->record.reason == Reason::MaxWalk ? " ends at its maximum walk"
                                                                              : ": no move is eligible"),
                     above});
            if (const std::size_t kept = alternative->record.kept; alternative->cutAfter(kept) < walk.cutAfter(best))
                landmarks.push_back({*alternative, kept, theme.good,
                                     "it would reach " + weightText(alternative->cutAfter(kept), unit), below});
        }
        // Beside a far longer walk, the words would cover that one.
        const bool isDwarfed = otherMoves() > 6 * made;
        if (hasStopped)
            landmarks.push_back(
                {walk, made, theme.bad, isDwarfed ? QString() : stopText(axes.frame().height()), above});
        landmarks.push_back({walk, best, theme.good,
                             "best " + weightText(walk.cutAfter(best), unit) +
                                 (best > 0 ? " after " + countText(best, stepNoun(walk)) : ", at the start"),
                             below});
        if (const std::size_t deepest = walk.deepestOverload(made); deepest > 0)
            landmarks.push_back(
                {walk, deepest, theme.bad, weightText(walk.cutAfter(deepest), unit) + " does not count", below});
        if (standing != best && !(hasStopped && standing == made))
            landmarks.push_back({walk, standing, theme.accent, {}, above});
        for (const Landmark& landmark : landmarks)
            axes.dot(static_cast<double>(landmark.moves), cut(landmark.course, landmark.moves), landmark.colour, 4.8);
        for (const auto& [course, moves, colour, text, side] : landmarks) {
            const QPointF clearance(0, (side.testFlag(Qt::AlignTop) ? -5 : 5) * theme.scale);
            axes.note(axes.place(static_cast<double>(moves), cut(course, moves)) + clearance, text, colour, side);
        }
        if (hasFunnel(walk))
            FunnelDrawing{walk, shown, unit, ownColour()}.label(axes, "funnel, " + ruleLabel(walk.rule, walk.rule.beta),
                                                                shown >= otherMoves());
    }

    void drawRule(const Axes& axes) const {
        constexpr qreal kWidth = 1.5;
        const auto lhs = [](const SearchWalk& course, std::size_t moves) { return statisticAfter(course, moves).lhs; };
        const auto rhs = [](const SearchWalk& course, std::size_t moves) { return statisticAfter(course, moves).rhs; };
        if (alternative != nullptr) {
            if (hasFunnel(*alternative)) drawCurve(axes, *alternative, 0, otherMoves(), rhs, otherColour(), kWidth);
            drawCurve(axes, *alternative, 0, otherMoves(), lhs, mix(otherColour(), theme.text, 0.35), kWidth);
        }
        if (hasFunnel(walk)) drawCourse(axes, rhs, ownColour(), kWidth);
        drawCourse(axes, lhs, theme.text, kWidth);
        const bool hasFired = hasStopped && walk.record.reason == Reason::Rule;
        axes.dot(static_cast<double>(made), lhs(walk, made), hasFired ? theme.bad : theme.accent, 3.5);
        if (!hasFired) return;
        const auto [left, right] = distinctTexts(lhs(walk, made), rhs(walk, made));
        axes.note(axes.place(static_cast<double>(made), lhs(walk, made)), left + " > " + right, theme.bad,
                  (static_cast<double>(made) < axes.x.high / 2 ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignTop);
    }

    QString stopText(qreal height) const {
        if (walk.record.reason == Reason::Exhausted)
            return walk.knowsRule  ? "stop: no eligible move"
                   : walk.pass > 0 ? "stop: end of the pass"
                                   : "stop: exhausted";
        if (walk.record.reason == Reason::MaxWalk)
            return walk.rule.maxWalk == kEndlessWalk ? "stop: maximum walk"
                                                     : "stop: maximum walk of " + wholeText(walk.rule.maxWalk);
        if (walk.record.reason != Reason::Rule) return "stop";
        if (hasFunnel(walk)) {
            // The curve may cross by less than the eye can see.
            const Streak last = streaksOf(walk, made).back();
            const double edge = funnelEdge(walk, last, static_cast<double>(last.length), unit);
            const int digits = static_cast<int>(std::log10(std::max(edge, 1.0))) + 3 + std::max(unit.decimals, 0);
            const QString brief = "stop: it left the funnel";
            const QString cut = weightText(walk.cutAfter(made), unit);
            const QString exact = QString("%1\n%2 > %3").arg(brief, cut, realText(edge, digits));
            return cut != realText(edge, digits) && height > 7 * QFontMetricsF(theme.smallFont()).height() ? exact
                                                                                                           : brief;
        }
        const std::uint32_t patience = walk.knowsRule ? walk.rule.fruitlessMoves : walk.patience;
        return patience > 0 ? "stop: " + countText(patience, "fruitless move") : "stop: the rule fires";
    }

    std::vector<LegendEntry> ruleLegend() const {
        if (!hasFunnel(walk)) return {{"p·μ² (the rule is off: α = ∞)", theme.text}};
        return {{"p·μ²", theme.text},
                {walk.mayOverload ? "stop above α·σ² + β if μ < 0" : "stop above α·σ² + β", ownColour()}};
    }
};

}  // namespace

QString searchPlotTitle(const Trace* trace) {
    return trace == nullptr || trace->header.knowsRule ? "Stopping rule" : "Current search";
}

std::optional<DrawnSearch> drawSearch(QPainter& painter, const QRectF& area, const Theme& theme, const Moment* moment,
                                      const SearchLook& look) {
    const SearchWalk* walk = moment != nullptr ? moment->lastSearch() : nullptr;
    const QString title = searchPlotTitle(moment != nullptr ? &moment->trace() : nullptr) + look.side;
    if (walk == nullptr) {
        const bool hasNone = moment != nullptr && !look.isRecording && moment->trace().index.searches.empty();
        Figure::drawPlaceholder(
            painter, Figure::drawTitle(painter, area, theme, title), theme,
            hasNone
                ? "This run has no local search."
                : "No local search has run yet.\n\nHere you will see the cut move by move, and why each search stops.");
        return std::nullopt;
    }

    const EventIndex position = moment->position();
    const SearchLook::Future future = position < walk->record.end ? look.future : SearchLook::Future::Faint;
    const bool isSecret = future == SearchLook::Future::Nothing;
    const std::size_t made = walk->movesUpTo(position);
    const auto undone = std::count_if(walk->steps.begin(), walk->steps.end(), [&](const WalkStep& s) {
        return s.undoneAt != kNoEvent && s.undoneAt <= position;
    });
    const bool isPastLastMove = made == 0 ? position >= walk->record.end : position > walk->steps[made - 1].event;
    const bool isWhole = walk->record.reason != Reason::Unstated || walk->record.end < moment->trace().lastEvent();
    const WalkPainter plot{
        .painter = painter,
        .theme = theme,
        .unit = moment->units().edge,
        .walk = *walk,
        .alternative = look.alternativeFor == walk->record.begin ? look.alternative : nullptr,
        .made = made,
        .shown = future == SearchLook::Future::Faint ? walk->steps.size() : made,
        .spanned = isSecret ? made : walk->steps.size(),
        .standing = made - static_cast<std::size_t>(undone),
        .hasStopped = isWhole && made == walk->steps.size() && (isPastLastMove || (made > 0 && !isSecret))};

    const QString remark = QString("%1, at %2")
                               .arg(walk->pass > 0                ? "pass " + wholeText(walk->pass)
                                    : position > walk->record.end ? "last search"
                                                                  : "search",
                                    countText(walk->record.nodeCount, "node"));
    QRectF body = Figure::drawTitle(painter, area, theme, title, remark);
    const qreal line = QFontMetricsF(theme.smallFont()).height();
    if (walk->mayOverload && body.height() >= 8 * line)
        body = drawLegend(painter, theme, body, {{"a block is overloaded", theme.bad, LegendEntry::Mark::Ring}});
    constexpr int kLinesForStrip = 15;
    const bool hasStrip =
        walk->knowsRule && walk->rule.rule == StopRule::RandomWalk && body.height() >= kLinesForStrip * line;

    const Scale moves = plot.moveScale(isSecret);
    const QRectF upper = body.adjusted(0, 0, 0, hasStrip ? -std::max(3.9 * line, 0.2 * body.height()) : 0);
    const Scale cuts = plot.cutScale(std::max(upper.height() / line - 3, 1.0));
    const Scale sides = hasStrip ? plot.ruleScale() : Scale();
    const qreal margin = std::max(Axes::marginFor(theme, cuts, {"cut"}), Axes::marginFor(theme, sides, {}));

    const Axes axes(painter, theme, upper, moves,
                    {body.height() >= 7 * line ? stepNoun(*walk) + "s of this search" : QString()}, cuts, {"cut"},
                    margin);
    plot.drawCut(axes);
    if (hasStrip) {
        const QRectF strip = drawLegend(
            painter, theme, QRectF(upper.bottomLeft() + QPointF(margin - 8, 0), body.bottomRight()), plot.ruleLegend());
        plot.drawRule(Axes(painter, theme, strip.adjusted(8 - margin, 0, 0, -line / 2), moves, {.labelled = false},
                           sides, {}, margin));
    }
    const QRectF sensitive(QPointF(axes.x.from - 6, body.top()),
                           QPointF(axes.x.to + 6, hasStrip ? body.bottom() : axes.frame().bottom()));
    return DrawnSearch{walk->record.begin, plot.shown, axes.x, sensitive, axes.frame().top()};
}

}  // namespace levelscope
