#include "widgets/plots/comparison_plots.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "explain/summaries.h"
#include "widgets/common/words.h"
#include "widgets/plots/axes.h"
#include "widgets/plots/work_plots.h"

namespace levelscope {
namespace {

/// The finest that has no more than so many nodes.
NodeId levelWith(const Trace& trace, NodeId nodeCount) {
    if (trace.index.levelSteps.empty()) return trace.graph().nodeCount() - nodeCount;
    NodeId level = trace.index.deepestLevel;
    for (const LevelStep& step : trace.index.levelSteps)
        level = step.nodeCount <= nodeCount ? std::min(level, step.level) : level;
    return level;
}

}  // namespace

ComparisonPlot::ComparisonPlot(const Comparison& comparison, const QString& name)
    : Figure(name), comparison_(comparison) {
    setRepaintsOnHover(false);
    connect(&comparison, &Comparison::outcomeChanged, this, qOverload<>(&QWidget::update));
}

QRectF ComparisonPlot::drawHead(QPainter& painter, const QRectF& area, const Theme& theme,
                                const QString& remark) const {
    const QRectF body = drawTitle(painter, area, theme, accessibleName() + remark);
    if (!comparison_.outcome()) return body;
    const auto name = [&](std::size_t side) {
        return fittingWords(qt(describeRun(*comparison_.outcome()->sides[side].trace)),
                            QFontMetricsF(theme.smallFont()), area.width() * 0.8);
    };
    return drawLegend(painter, theme, body, {{"A: " + name(0), theme.series(0)}, {"B: " + name(1), theme.series(1)}});
}

CutByLevelPlot::CutByLevelPlot(const Comparison& comparison, Playback& leader)
    : ComparisonPlot(comparison, "Cut by level"), leader_(leader) {
    connect(&leader, &Playback::positionSettled, this, qOverload<>(&QWidget::update));
}

void CutByLevelPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const auto& outcome = comparison_.outcome();
    const auto hasCycles = [&](std::size_t side) {
        return outcome && outcome->sides[side].trace->index.hasSpan<CycleSpan>();
    };
    const QRectF body = drawHead(painter, area, theme, hasCycles(0) || hasCycles(1) ? ", in the last cycle" : "");
    if (!outcome) return;
    const Graph& graph = outcome->sides[0].trace->graph();
    const WeightUnit unit = graph.units().edge;
    Scale nodes{1.0 * graph.nodeCount(), 1.0 * graph.nodeCount(), true, true};
    Scale cuts{HUGE_VAL, 0, false, unit.decimals <= 0};
    for (const RunSummary& side : outcome->sides) {
        for (const TimelineSample& point : side.work.cutByLevel) {
            nodes.low = std::min<double>(nodes.low, point.nodeCount);
            cuts.low = std::min(cuts.low, unit.toReal(point.cut));
            cuts.high = std::max(cuts.high, unit.toReal(point.cut));
        }
    }
    if (cuts.low > cuts.high) return drawPlaceholder(painter, body, theme, "Neither run has a partition.");
    const Axes axes(painter, theme, body, nodes.padded(0.02), {"nodes"}, cuts.padded(0.08), {"cut"});
    for (std::size_t side = 0; side < 2; ++side) {
        const std::vector<TimelineSample>& points = outcome->sides[side].work.cutByLevel;
        if (points.empty()) continue;
        if (outcome->sides[side].trace->isFlat())
            axes.horizontalRule(unit.toReal(points.back().cut), theme.series(side));
        // In steps: a cut holds until the next change.
        axes.curve(
            2 * points.size() - 1,
            [&](std::size_t i) {
                const TimelineSample& next = points[(i + 1) / 2];
                const TimelineSample& current = points[i / 2];
                return QPointF(next.nodeCount, unit.toReal(current.cut));
            },
            theme.series(side));
        axes.dot(points.back().nodeCount, unit.toReal(points.back().cut), theme.series(side));
    }
    if (const Moment* moment = leader_.moment();
        moment != nullptr && moment->state().hasPartition() && moment->state().nodeCount() >= nodes.low) {
        axes.verticalRule(moment->state().nodeCount(), theme.accent, {}, Qt::SolidLine);
    }
    addSpots(axes.frame(), [this, outcome, unit, nodes, x = axes.x](QPointF at) {
        const auto count = static_cast<NodeId>(std::clamp(x.value(at.x()), nodes.low, nodes.high));
        QString text = "At " + countText(count, "node");
        for (std::size_t side = 0; side < 2; ++side) {
            const std::vector<TimelineSample>& points = outcome->sides[side].work.cutByLevel;
            const auto after = std::partition_point(points.begin(), points.end(),
                                                    [&](const TimelineSample& p) { return p.nodeCount <= count; });
            if (after != points.begin())
                text += (side == 0 ? "\nA: cut " : "\nB: cut ") + weightText((after - 1)->cut, unit);
        }
        return Spot{text, [this, level = levelWith(*outcome->sides[0].trace, count)] {
                        leader_.goTo(INT64_MAX);  // so that the level is looked for in the refinement
                        leader_.goToLevel(level);
                    }};
    });
}

void LengthComparisonPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const QRectF body = drawHead(painter, area, theme);
    if (!comparison_.outcome()) return;
    std::array sums{comparison_.outcome()->sides[0].work.byLength, comparison_.outcome()->sides[1].work.byLength};
    const std::size_t classes = std::max(sums[0].size(), sums[1].size());
    if (classes < 2) return drawPlaceholder(painter, body, theme, "Neither run moves a node.");
    std::uint64_t most = 1;
    for (std::vector<WorkSum>& side : sums) {
        side.resize(classes);
        for (std::size_t i = 1; i < classes; ++i) most = std::max(most, side[i].searches);
    }
    const auto lengthAt = [](double digits) { return std::exp2(digits - 1); };
    const Axes axes(painter, theme, body, {1, lengthAt(static_cast<double>(classes)), true, true}, {"moves"},
                    {0, static_cast<double>(most), false, true}, {"searches"});
    for (std::size_t i = 1; i < classes; ++i) {
        for (std::size_t side = 0; side < 2; ++side) {
            const double left = static_cast<double>(i) + 0.1 + 0.4 * static_cast<double>(side);
            axes.bar(lengthAt(left), lengthAt(left + 0.4), static_cast<double>(sums[side][i].searches),
                     theme.series(side));
        }
    }
    addSpots(axes.frame(), [sums, classes, x = axes.x](QPointF at) {
        const std::size_t i =
            std::min(static_cast<std::size_t>(std::log2(std::max(x.value(at.x()), 1.0))) + 1, classes - 1);
        return Spot{QString("Of %1 moves\nA: %2\nB: %3")
                        .arg(sizeClassText(i), countText(sums[0][i].searches, "search"),
                             countText(sums[1][i].searches, "search")),
                    nullptr};
    });
}

}  // namespace levelscope
