#include "widgets/plots/search_drawing.h"

#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/figure.h"

namespace levelscope {
namespace {

constexpr std::size_t kMostDots = 40;

bool countsFruitlessMoves(const SearchWalk& walk) {
    return walk.rule.rule == StopRule::FruitlessMoves;
}

QString stepNoun(const SearchWalk& walk) {
    return walk.pass > 0 && !walk.companions.empty() ? "swap" : "move";
}

/// The rule's left and right sides after so many moves.
std::pair<double, double> sidesAfter(const SearchWalk& walk, std::size_t moves) {
    const WalkStatistic statistic = moves > 0 ? walk.steps[moves - 1].statistic : StoppingRule(walk.rule).statistic();
    if (countsFruitlessMoves(walk)) return {statistic.p, walk.rule.fruitlessMoves};
    return {statistic.lhs, statistic.rhs};
}

/// One drawing of the plot.
struct WalkPainter {
    const Theme& theme;
    WeightUnit unit;
    const SearchWalk& walk;
    const SearchWalk* alternative;
    /// Moves that have been made, and those that are drawn: the rest are faint.
    std::size_t made;
    std::size_t shown;
    /// The moves that stand now.
    std::size_t standing;
    bool hasStopped;

    std::size_t longest() const { return std::max(shown, alternative != nullptr ? alternative->steps.size() : 0); }
    QColor alternativeColour() const { return theme.block(3); }

    template <typename Value>
    static Scale rangeOf(const SearchWalk& course, std::size_t moves, Value value, Scale scale) {
        for (std::size_t move = 0; move <= moves; ++move) {
            const double number = value(course, move);
            scale.low = std::min(scale.low, number);
            if (std::isfinite(number)) scale.high = std::max(scale.high, number);
        }
        return scale;
    }

    /// The real search keeps a good part of the axis, however far the other walk goes.
    template <typename Value>
    Scale withAlternative(const Scale& own, Value value) const {
        if (alternative == nullptr) return own;
        const Scale both = rangeOf(*alternative, alternative->steps.size(), value, own);
        return both.compressedAbove(own.high);
    }

    Scale moveScale(double headroom) const {
        const auto upTo = [&](std::size_t moves) { return static_cast<double>(std::max<std::size_t>(moves, 3)); };
        return Scale{0, upTo(longest()) * headroom, false, true}.compressedAbove(1.5 * upTo(shown));
    }

    Scale cutScale() const {
        const auto cut = [&](const SearchWalk& w, std::size_t moves) { return unit.toReal(w.cutAfter(moves)); };
        const double start = cut(walk, 0);
        Scale own = rangeOf(walk, shown, cut, {start, start, false, unit.decimals <= 0});
        if (alternative != nullptr) own.low = std::min(own.low, cut(*alternative, alternative->record.kept));
        return withAlternative(own.padded(0.2), cut);
    }

    Scale ruleScale() const {
        const auto larger = [](const SearchWalk& w, std::size_t moves) {
            const auto [lhs, rhs] = sidesAfter(w, moves);
            return std::isinf(rhs) ? lhs : std::max(lhs, rhs);
        };
        const double highest = rangeOf(walk, shown, larger, {0, 0}).high;
        const Scale own{0, (highest > 0 ? highest : 1) * 1.12};
        return countsFruitlessMoves(walk) ? own : withAlternative(own, larger);
    }

    template <typename Value>
    void drawCourse(const Axes& axes, Value value, const QColor& colour) const {
        const auto pointsOf = [&](const SearchWalk& w, std::size_t first) {
            return [&w, first, value](std::size_t i) {
                return QPointF(static_cast<double>(first + i), value(w, first + i));
            };
        };
        if (shown > made) axes.curve(shown - made + 1, pointsOf(walk, made), theme.tint(colour, 0.25));
        axes.curve(made + 1, pointsOf(walk, 0), colour);
        for (std::size_t moves = 0; (axes.x.knee ? shown : longest()) <= kMostDots && moves <= made; ++moves)
            axes.dot(static_cast<double>(moves), value(walk, moves), colour, 2.4);
    }

    template <typename Value>
    void drawAlternative(const Axes& axes, Value value, const QColor& colour) const {
        if (alternative == nullptr) return;
        axes.dottedCurve(
            alternative->steps.size() + 1,
            [&](std::size_t i) { return QPointF(static_cast<double>(i), value(*alternative, i)); }, colour);
    }

    void drawCut(const Axes& axes) const {
        const auto cut = [&](const SearchWalk& w, std::size_t moves) { return unit.toReal(w.cutAfter(moves)); };
        const std::size_t best = walk.bestPrefix(made);
        if (best > 0) axes.band(0, static_cast<double>(best), withAlpha(theme.good, 0.12));
        if (standing < made)
            axes.band(static_cast<double>(standing), static_cast<double>(made), withAlpha(theme.mutedText, 0.12));
        axes.horizontalRule(cut(walk, best), theme.tint(theme.good, 0.7));
        drawAlternative(axes, cut, alternativeColour());
        drawCourse(axes, cut, theme.text);
        if (alternative != nullptr) {
            axes.dot(alternative->record.kept, cut(*alternative, alternative->record.kept), alternativeColour(), 5);
            axes.verticalRule(static_cast<double>(alternative->steps.size()), alternativeColour());
        }
        axes.dot(static_cast<double>(best), cut(walk, best), theme.good, 4.5);
        const QString bestText = "best " + weightText(walk.cutAfter(best), unit) +
                                 (best > 0 ? " after " + countText(best, stepNoun(walk)) : ", at the start");
        axes.note(axes.place(static_cast<double>(best), cut(walk, best)) + QPointF(2, 1), bestText, theme.good,
                  Qt::AlignRight | Qt::AlignBottom);
        if (standing != best) axes.dot(static_cast<double>(standing), cut(walk, standing), theme.accent, 4.5);
        if (hasStopped) axes.verticalRule(static_cast<double>(made), theme.bad, stopText());
    }

    void drawRule(const Axes& axes) const {
        const auto lhs = [](const SearchWalk& w, std::size_t moves) { return sidesAfter(w, moves).first; };
        const auto rhs = [](const SearchWalk& w, std::size_t moves) { return sidesAfter(w, moves).second; };
        if (!countsFruitlessMoves(walk)) drawAlternative(axes, lhs, theme.series(1));
        if (std::isfinite(rhs(walk, 0))) drawCourse(axes, rhs, theme.series(0));
        if (hasOtherThreshold()) drawAlternative(axes, rhs, alternativeColour());
        drawCourse(axes, lhs, theme.series(1));
        axes.dot(static_cast<double>(made), lhs(walk, made), theme.series(1), 4);
        if (alternative != nullptr)
            axes.verticalRule(static_cast<double>(alternative->steps.size()), alternativeColour());
        if (!hasStopped) return;
        const auto [left, right] = distinctTexts(lhs(walk, made), rhs(walk, made));
        const bool fired = walk.record.reason == Reason::Rule && !countsFruitlessMoves(walk);
        axes.verticalRule(static_cast<double>(made), theme.bad, fired ? left + " > " + right : QString());
    }

    QString stopText() const {
        if (walk.record.reason == Reason::Rule && walk.patience > 0)
            return "stop: " + countText(walk.patience, "fruitless move");
        return walk.record.reason == Reason::Rule ? "stop: the rule fires"
               : walk.record.reason == Reason::Exhausted
                   ? (walk.knowsRule ? "stop: no eligible move" : "stop: no " + stepNoun(walk) + " is left")
                   : "stop";
    }

    bool hasOtherThreshold() const {
        return alternative != nullptr && std::isfinite(alternative->rule.alpha) && !countsFruitlessMoves(walk);
    }

    std::vector<LegendEntry> ruleLegend() const {
        if (hasOtherThreshold() && std::isfinite(walk.rule.alpha)) {
            const auto threshold = [](const StoppingParameters& rule) {
                return realText(rule.alpha) + "·σ² + " + realText(rule.beta);
            };
            return {{"p·μ²", theme.series(1)},
                    {threshold(walk.rule), theme.series(0)},
                    {threshold(alternative->rule), alternativeColour(), LegendEntry::Mark::Dots}};
        }
        if (countsFruitlessMoves(walk)) return {{"fruitless moves", theme.series(1)}, {"allowed", theme.series(0)}};
        if (std::isinf(walk.rule.alpha)) return {{"p·μ² (the rule is off: α = ∞)", theme.series(1)}};
        return {{"p·μ²", theme.series(1)},
                {QString("stop above %1·σ² + %2").arg(realText(walk.rule.alpha), realText(walk.rule.beta)),
                 theme.series(0)}};
    }
};

}  // namespace

QString searchPlotTitle(const Trace* trace) {
    return trace == nullptr || trace->header.knowsRule ? "Stopping rule" : "Current search";
}

std::optional<DrawnSearch> drawSearch(QPainter& painter, const QRectF& area, const Theme& theme, const Moment* moment,
                                      const SearchLook& look) {
    const QString title = searchPlotTitle(moment != nullptr ? &moment->trace() : nullptr) + look.side;
    const SearchWalk* walk = moment != nullptr ? moment->lastSearch() : nullptr;
    if (walk == nullptr) {
        const bool hasNone = moment != nullptr && !look.isRecording && moment->trace().index.searches.empty();
        Figure::drawPlaceholder(
            painter, Figure::drawTitle(painter, area, theme, title), theme,
            hasNone
                ? "This run has no local search."
                : "No local search has run yet.\n\nHere you will see the cut move by move, and why each search stops. "
                  "“Next search” goes to the first one.");
        return std::nullopt;
    }
    const EventIndex position = moment->position();
    const bool conceals = look.concealsFuture && position < walk->record.end;
    const std::size_t made = walk->movesUpTo(position);
    const auto undone = std::count_if(walk->steps.begin(), walk->steps.end(), [&](const WalkStep& s) {
        return s.undoneAt != kNoEvent && s.undoneAt <= position;
    });
    const bool isPastLastMove = made == 0 ? position >= walk->record.end : position > walk->steps[made - 1].event;
    const bool isWhole = walk->record.reason != Reason::Unstated || walk->record.end < moment->trace().lastEvent();
    const WalkPainter plot{theme,
                           moment->units().edge,
                           *walk,
                           look.alternativeFor == walk->record.begin ? look.alternative : nullptr,
                           made,
                           conceals ? made : walk->steps.size(),
                           made - static_cast<std::size_t>(undone),
                           isWhole && made == walk->steps.size() && (isPastLastMove || (made > 0 && !conceals))};

    const QString remark = QString("%1, at %2")
                               .arg(walk->pass > 0                ? "pass " + wholeText(walk->pass)
                                    : position > walk->record.end ? "last search"
                                                                  : "search",
                                    countText(walk->record.nodeCount, "node"));
    QRectF body = Figure::drawTitle(painter, area, theme, title, remark);
    if (plot.alternative != nullptr)
        body = drawLegend(
            painter, theme, body,
            {{"as it ran", theme.text}, {look.alternativeLabel, plot.alternativeColour(), LegendEntry::Mark::Dots}});

    const Scale moves = plot.moveScale(conceals ? 1.3 : 1.02);
    const Scale cuts = plot.cutScale();
    const Scale sides = plot.ruleScale();
    const AxisStyle movesStyle{moves.knee || cuts.knee || (walk->knowsRule && sides.knee)
                                   ? "moves (the tinted part is compressed)"
                                   : stepNoun(*walk) + "s of this search"};
    const qreal margin = std::max(Axes::marginFor(theme, cuts, {"cut"}), Axes::marginFor(theme, sides, {"rule"}));
    QRectF upper = body;
    if (walk->knowsRule) upper.setHeight((body.height() - 3 * painter.fontMetrics().height()) / 2);
    const Axes cutAxes(painter, theme, upper, moves, walk->knowsRule ? AxisStyle{.labelled = false} : movesStyle, cuts,
                       {"cut"}, margin);
    plot.drawCut(cutAxes);
    if (walk->knowsRule) {
        const QRectF lower =
            drawLegend(painter, theme, QRectF(upper.bottomLeft(), body.bottomRight()), plot.ruleLegend());
        plot.drawRule(Axes(painter, theme, lower, moves, movesStyle, sides, {"rule"}, margin));
    }

    const QRectF sensitive(QPointF(cutAxes.x.from - 6, body.top()),
                           QPointF(cutAxes.x.to + 6, body.bottom() - 2 * painter.fontMetrics().height()));
    return DrawnSearch{walk->record.begin, plot.shown, cutAxes.x, sensitive, cutAxes.frame().top()};
}

}  // namespace levelscope
