#include "widgets/plots/attempts_plot.h"

#include <QPainter>
#include <algorithm>

#include "explain/summaries.h"
#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {
namespace {

TrialId leafBelow(const TraceIndex& index, TrialId trial) {
    while (!index.trials[trial].children.empty()) {
        const std::vector<TrialId>& children = index.trials[trial].children;
        trial = index.trials[children.back()].outcome == TrialRecord::Outcome::Won ? children.back() : children.front();
    }
    return trial;
}

}  // namespace

AttemptsPlot::AttemptsPlot(const Playback& playback, QWidget* parent)
    : Figure("Scotch attempts", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionSettled, this, qOverload<>(&QWidget::update));
}

void AttemptsPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Trace* trace = playback_.trace();
    const TrialId leaf = trace != nullptr ? leafBelow(trace->index, trace->index.trialAt(playback_.position())) : 0;
    const QRectF body = drawTitle(painter, area, theme, "Scotch attempts",
                                  leaf != 0 ? "in trial " + qt(trialName(trace->index, leaf)) : "");
    if (trace == nullptr || trace->index.trials[leaf].attempts == kNoEvent)
        return drawPlaceholder(painter, body, theme, "The trace has none here.");

    EventReader reader(trace->events);
    const Attempts& attempts = *reader[trace->index.trials[leaf].attempts].as<Attempts>();
    const std::vector results(attempts.results.begin(), attempts.results.end());
    const WeightUnits units = trace->graph().units();
    const std::size_t count = results.size();
    if (count == 0) return;
    Scale cuts{units.edge.toReal(results[0].cut), units.edge.toReal(results[0].cut), false, units.edge.decimals <= 0};
    for (std::size_t i = 0; i < count; ++i) {
        cuts.low = std::min(cuts.low, units.edge.toReal(results[i].cut));
        cuts.high = std::max(cuts.high, units.edge.toReal(results[i].cut));
    }
    const QRectF rest = drawLegend(painter, theme, body,
                                   {{"taken", theme.good, LegendEntry::Mark::Dot},
                                    {"other", theme.neutral, LegendEntry::Mark::Dot},
                                    {"overloaded", theme.bad, LegendEntry::Mark::Dot}});
    const Axes axes(painter, theme, rest, {0.5, static_cast<double>(count) + 0.5, false, true}, {"attempt"},
                    cuts.padded(0.15), {"cut"});
    for (std::size_t i = 0; i < count; ++i) {
        const bool taken = i == attempts.chosen;
        axes.dot(static_cast<double>(i + 1), units.edge.toReal(results[i].cut),
                 taken                     ? theme.good
                 : results[i].overload > 0 ? theme.bad
                                           : theme.neutral,
                 taken ? 5 : 3);
    }
    addSpots(axes.frame(), [results, units, count, x = axes.x](QPointF at) {
        const auto i =
            static_cast<std::size_t>(std::clamp(std::round(x.value(at.x())), 1.0, static_cast<double>(count))) - 1;
        return Spot{QString("Attempt %1: cut %2, overload %3")
                        .arg(QString::number(i + 1), weightText(results[i].cut, units.edge),
                             weightText(results[i].overload, units.node)),
                    nullptr};
    });
}

}  // namespace levelscope
