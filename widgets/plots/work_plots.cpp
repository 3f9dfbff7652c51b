#include "widgets/plots/work_plots.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {
namespace {

double powerOfTwo(std::size_t exponent) {
    return std::ldexp(1.0, static_cast<int>(exponent));
}

std::size_t sizeClassAt(const Scale& scale, qreal x, std::size_t classes) {
    return std::min(static_cast<std::size_t>(std::log2(std::max(scale.value(x), 1.0))) + 1, classes - 1);
}

}  // namespace

QString sizeClassText(std::size_t digits) {
    if (digits < 2) return QString::number(digits);
    return wholeText(std::int64_t{1} << (digits - 1)) + "–" + wholeText((std::int64_t{1} << digits) - 1);
}

void WorkPlot::setSummary(std::shared_ptr<const WorkSummary> summary, WeightUnit unit) {
    summary_ = std::move(summary);
    unit_ = unit;
    update();
}

void SearchLengthsPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    QRectF body = drawTitle(painter, area, theme, accessibleName());
    if (!summary_ || summary_->total.moves == 0)
        return drawPlaceholder(painter, body, theme, summary_ ? "No node was moved." : "");
    using Mark = LegendEntry::Mark;
    body = drawLegend(painter, theme, body,
                      {{"kept", theme.good, Mark::Box},
                       {"undone, gain 0", theme.series(1), Mark::Box},
                       {"undone, other", theme.neutral, Mark::Box}});
    const std::vector<WorkSum>& sums = summary_->byLength;
    std::uint64_t most = 1;
    for (const WorkSum& sum : sums) most = std::max(most, sum.moves);
    const Axes axes(painter, theme, body, {1, powerOfTwo(sums.size() - 1), true, true}, {"length of the search"},
                    {0, static_cast<double>(most) * 1.05, false, true}, {"moves"});
    for (std::size_t i = 1; i < sums.size(); ++i) {
        const auto bar = [&](std::uint64_t moves, const QColor& colour) {
            axes.bar(powerOfTwo(i - 1), powerOfTwo(i), static_cast<double>(moves), colour);
        };
        bar(sums[i].moves, theme.neutral);
        bar(sums[i].kept + sums[i].plateauMoves, theme.series(1));
        bar(sums[i].kept, theme.good);
    }
    addSpots(axes.frame(), [sums, x = axes.x](QPointF at) {
        const std::size_t i = sizeClassAt(x, at.x(), sums.size());
        return Spot{QString("%1 of %2 moves\n%3 in all: %4 kept, %5 undone at gain 0")
                        .arg(countText(sums[i].searches, "search"), sizeClassText(i), countText(sums[i].moves, "move"),
                             wholeText(static_cast<std::int64_t>(sums[i].kept)),
                             wholeText(static_cast<std::int64_t>(sums[i].plateauMoves))),
                    nullptr};
    });
}

void ImprovementPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const QRectF body = drawTitle(painter, area, theme, accessibleName(),
                                  summary_ && summary_->hasTrials ? "in the winning trials" : "");
    if (!summary_) return;
    const std::vector<WorkSum>& sums = summary_->byNodeCount;
    const auto tallest =
        std::max_element(sums.begin(), sums.end(), [](const WorkSum& a, const WorkSum& b) { return a.gain < b.gain; });
    if (tallest->gain <= 0) return drawPlaceholder(painter, body, theme, "Refinement did not lower the cut.");
    const auto first = static_cast<std::size_t>(
        std::find_if(sums.begin(), sums.end(),
                     [](const WorkSum& sum) { return sum.searches + sum.simultaneousMoves > 0; }) -
        sums.begin());
    const Axes axes(painter, theme, body, {powerOfTwo(first - 1), powerOfTwo(sums.size() - 1), true, true}, {"nodes"},
                    {0, unit_.toReal(tallest->gain) * 1.05, false, unit_.decimals <= 0}, {"gain"});
    for (std::size_t i = first; i < sums.size(); ++i)
        axes.bar(powerOfTwo(i - 1), powerOfTwo(i), unit_.toReal(std::max<Gain>(sums[i].gain, 0)), theme.good);
    tallest_ = axes.place(powerOfTwo(tallest - sums.begin()) * 0.7, 0) - QPointF(0, 2);
    addSpots(axes.frame(), [this, summary = summary_, unit = unit_, x = axes.x](QPointF at) {
        const std::size_t i = sizeClassAt(x, at.x(), summary->byNodeCount.size());
        const WorkSum& sum = summary->byNodeCount[i];
        const EventIndex best = summary->bestSearchByNodeCount[i];
        Spot spot{QString("At %1 nodes the cut %2 by %3, in %4")
                      .arg(sizeClassText(i), sum.gain < 0 ? "rises" : "falls", weightText(std::abs(sum.gain), unit),
                           countText(sum.searches, "search")),
                  nullptr};
        if (sum.simultaneousMoves > 0)
            spot.tooltip += " and " + countText(sum.simultaneousMoves, "step") + " of simultaneous moves";
        if (best == kNoEvent) return spot;
        return Spot{spot.tooltip + "\nA click goes to the best of them", [this, best] { Q_EMIT eventChosen(best); }};
    });
}

}  // namespace levelscope
