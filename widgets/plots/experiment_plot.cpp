#include "widgets/plots/experiment_plot.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {

void ExperimentPlot::setRuns(Experiment experiment, std::vector<ExperimentRun> runs, WeightUnit unit) {
    experiment_ = std::move(experiment);
    runs_ = std::move(runs);
    unit_ = unit;
    places_.clear();
    update();
}

void ExperimentPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const QRectF body = drawTitle(painter, area, theme, accessibleName(), runs_.empty() ? "" : subject_);
    if (runs_.empty())
        return drawPlaceholder(
            painter, body, theme,
            "One seed proves nothing. Run each setting with many, and see whether the difference is more than noise.");
    const std::vector<SettingResult> results = summarizeRuns(experiment_, runs_, unit_);
    const auto secondsOf = [](double seconds) { return std::max(seconds, 1e-5); };
    Scale seconds{HUGE_VAL, 0, true};
    Scale cuts{HUGE_VAL, 0};
    std::vector<LegendEntry> legend;
    for (std::size_t i = 0; i < results.size(); ++i) {
        legend.push_back({qt(experiment_.settings[i].name), theme.series(i),
                          isReference(i) ? LegendEntry::Mark::Line : LegendEntry::Mark::Dot});
        const SampleSummary& cut = results[i].cut;
        if (cut.count == 0) continue;
        if (!isReference(i))
            seconds = {std::min(seconds.low, secondsOf(results[i].seconds.best)),
                       std::max(seconds.high, secondsOf(results[i].seconds.worst)), true};
        cuts = {std::min({cuts.low, cut.best, cut.mean - cut.deviation}),
                std::max({cuts.high, cut.worst, cut.mean + cut.deviation})};
    }
    if (seconds.low > seconds.high) return;
    const Axes axes(painter, theme, drawLegend(painter, theme, body, legend), seconds.padded(0.12),
                    {"time (cross: mean ± σ; ring: best)", true, secondsText}, cuts.padded(0.1), {"cut"});
    for (std::size_t i = 0; i < results.size(); ++i) {
        const SampleSummary& cut = results[i].cut;
        const SampleSummary& time = results[i].seconds;
        if (cut.count > 0 && isReference(i)) axes.horizontalRule(cut.mean, theme.series(i));
        if (time.count == 0) continue;
        painter.setPen(QPen(theme.series(i), 2 * theme.scale));
        painter.drawLine(axes.place(time.mean, cut.mean - cut.deviation),
                         axes.place(time.mean, cut.mean + cut.deviation));
        const QPointF mean = axes.place(time.mean, cut.mean);
        const QPointF arm(std::max(7 * theme.scale, axes.x.place(time.mean + time.deviation) - mean.x()), 0);
        painter.drawLine(mean - arm, mean + arm);
    }
    places_.clear();
    for (const ExperimentRun& run : runs_) {
        const double cut = unit_.toReal(run.cut);
        if (isReference(run.setting)) {
            places_.emplace_back(-HUGE_VAL, 0);  // it is a line, and no run to open
            continue;
        }
        places_.push_back(axes.place(secondsOf(run.seconds), cut));
        axes.dot(secondsOf(run.seconds), cut, withAlpha(run.feasible ? theme.series(run.setting) : theme.bad, 0.75));
        if (cut != results[run.setting].cut.best) continue;
        painter.setPen(QPen(theme.series(run.setting), theme.scale));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(places_.back(), 6 * theme.scale, 6 * theme.scale);
    }
    addSpots(area, [this](QPointF at) { return spotNear(at); });
}

Figure::Spot ExperimentPlot::spotNear(QPointF at) {
    const auto distance = [&](QPointF place) { return QLineF(place, at).length(); };
    const auto nearest = std::min_element(places_.begin(), places_.end(),
                                          [&](QPointF a, QPointF b) { return distance(a) < distance(b); });
    if (nearest == places_.end() || distance(*nearest) > 12) return {};
    const ExperimentRun& run = runs_[nearest - places_.begin()];
    Setting setting = experiment_.settings[run.setting];
    setting.options.seed = run.seed;
    return {QString("%1, seed %2\ncut %3 in %4%5\nA click opens this run as B")
                .arg(qt(setting.name), QString::number(run.seed), weightText(run.cut, unit_), secondsText(run.seconds),
                     run.feasible ? "" : ", overloaded"),
            [this, setting] { Q_EMIT runChosen(setting); }};
}

}  // namespace levelscope
