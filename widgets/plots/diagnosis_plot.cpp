#include "widgets/plots/diagnosis_plot.h"

#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {

DiagnosisPlot::DiagnosisPlot(Playback& run) : Figure("B on the levels of A"), run_(run) {
    setRepaintsOnHover(false);
    connect(&run, &Playback::positionSettled, this, qOverload<>(&QWidget::update));
}

void DiagnosisPlot::setDiagnosis(std::shared_ptr<const Diagnosis> diagnosis) {
    diagnosis_ = std::move(diagnosis);
    update();
}

void DiagnosisPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const bool isFirstOfMany = diagnosis_ && diagnosis_->hasFurtherCycles;
    QRectF body = drawTitle(painter, area, theme, accessibleName(), isFirstOfMany ? "in the fresh cycle" : "");
    if (!diagnosis_ || run_.moment() == nullptr) return;
    const std::vector<LevelComparison>& levels = diagnosis_->levels;
    if (levels.size() < 2) return;
    body = drawLegend(painter, theme, body,
                      {{"A, refined", theme.series(0)}, {"B, rounded to whole coarse nodes", theme.series(1)}});

    const WeightUnit unit = run_.moment()->units().edge;
    const auto cutOf = [&](const LevelComparison& level, std::size_t side) {
        return unit.toReal(side == 0 ? level.cut : level.roundedCut);
    };
    const auto loadOf = [](const LevelComparison& level, std::size_t side) {
        return 100 * (side == 0 ? level.load : level.roundedLoad);
    };
    const auto rangeOf = [&](const auto& valueOf, Scale scale) {
        for (const LevelComparison& level : levels) {
            scale.low = std::min({scale.low, valueOf(level, 0), valueOf(level, 1)});
            scale.high = std::max({scale.high, valueOf(level, 0), valueOf(level, 1)});
        }
        return scale.padded(0.08);
    };
    const Scale nodes = Scale{1.0 * levels.front().nodeCount, 1.0 * levels.back().nodeCount, true, true}.padded(0.02);
    const Scale cuts = rangeOf(cutOf, {HUGE_VAL, 0, false, unit.decimals <= 0});
    const Scale loads = rangeOf(loadOf, {99, 101, false, true});
    const AxisStyle loadStyle{"% of Lmax"};
    const qreal margin = std::max(Axes::marginFor(theme, cuts, {"cut"}), Axes::marginFor(theme, loads, loadStyle));
    QRectF upper = body;
    upper.setHeight(0.64 * (body.height() - 2 * painter.fontMetrics().height()));
    const Axes cutAxes(painter, theme, upper, nodes, {.labelled = false}, cuts, {"cut"}, margin);
    const Axes loadAxes(painter, theme, QRectF(upper.bottomLeft(), body.bottomRight()), nodes, {"nodes"}, loads,
                        loadStyle, margin);
    loadAxes.horizontalRule(100, theme.bad);

    const RunState& state = run_.moment()->state();
    const auto drawBoth = [&](const Axes& axes, const auto& valueOf) {
        constexpr std::size_t kMostDotted = 20;
        for (std::size_t side = 0; side < 2; ++side) {
            const auto pointAt = [&](std::size_t i) { return QPointF(levels[i].nodeCount, valueOf(levels[i], side)); };
            axes.curve(levels.size(), pointAt, theme.series(side));
            for (std::size_t i = 0; i < levels.size() && levels.size() <= kMostDotted; ++i)
                axes.dot(pointAt(i).x(), pointAt(i).y(), theme.series(side), 2.6);
        }
        if (state.nodeCount() >= levels.front().nodeCount && state.nodeCount() <= levels.back().nodeCount)
            axes.verticalRule(state.nodeCount(), theme.accent, {}, Qt::SolidLine);
    };
    drawBoth(cutAxes, cutOf);
    drawBoth(loadAxes, loadOf);

    nodes_ = cutAxes.x;
    addSpots(cutAxes.frame() | loadAxes.frame(), [this, diagnosis = diagnosis_, unit](QPointF at) {
        const auto isNearer = [&](const LevelComparison& a, const LevelComparison& b) {
            return std::abs(placeOf(a).x() - at.x()) < std::abs(placeOf(b).x() - at.x());
        };
        return spotOf(*std::min_element(diagnosis->levels.begin(), diagnosis->levels.end(), isNearer), unit);
    });
}

Figure::Spot DiagnosisPlot::spotOf(const LevelComparison& level, WeightUnit unit) {
    return {QString("Level %1, with %2, of which %3 straddle B's boundary\nA: cut %4, fullest block at %5 of its "
                    "maximum\nB, rounded: cut %6, fullest block at %7")
                .arg(wholeText(level.level), countText(level.nodeCount, "node"), wholeText(level.straddlingNodes),
                     weightText(level.cut, unit), percentText(level.load), weightText(level.roundedCut, unit),
                     percentText(level.roundedLoad)),
            [this, position = level.position] { run_.goTo(position); }};
}

}  // namespace levelscope
