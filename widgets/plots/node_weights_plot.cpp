#include "widgets/plots/node_weights_plot.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {
namespace {

/// Up to this cap each weight has a bar of its own; above it the axis is logarithmic.
constexpr double kLargestLinearCap = 24;

double capOf(const Trace& trace) {
    return trace.header.knowsWeightCap ? trace.parameters().maxNodeWeight : 0;
}

double rangeOf(const Trace& trace) {
    const auto total = static_cast<double>(trace.graph().totalNodeWeight());
    const double fromCap = trace.header.knowsWeightCap ? std::min(2 * capOf(trace), 2 * total) : total;
    return std::max({fromCap, static_cast<double>(trace.graph().maxNodeWeight()), 2.0});
}

}  // namespace

NodeWeightsPlot::NodeWeightsPlot(const Playback& playback, QWidget* parent)
    : Figure("Node weights", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::traceChanged, this, [this] { countedRevision_.reset(); });
}

void NodeWeightsPlot::count(const Moment& moment) {
    const RunState& state = moment.state();
    if (std::exchange(countedRevision_, state.levelRevision()) == state.levelRevision()) return;
    const double range = rangeOf(moment.trace());
    const double growth = range <= 2 * kLargestLinearCap ? 1 : std::pow(range, 1.0 / 28);
    const auto firstOver = static_cast<NodeWeight>(std::min(capOf(moment.trace()), range)) + 1;
    binStarts_ = {0};
    while (static_cast<double>(binStarts_.back()) <= range) {
        const NodeWeight start = binStarts_.back();
        const NodeWeight next = std::max(start + 1, std::lround(static_cast<double>(start) * growth));
        // No bar has nodes from both sides of the maximum.
        binStarts_.push_back(start < firstOver ? std::min(next, firstOver) : next);
    }
    counts_.assign(binStarts_.size() - 1, 0);
    const auto binOf = [&](NodeWeight weight) {
        return std::upper_bound(binStarts_.begin(), binStarts_.end() - 1, weight) - binStarts_.begin() - 1;
    };

    // Where there are many nodes they are light, and are tallied without a search.
    std::array<NodeId, 256> light{};
    heaviest_ = 0;
    for (NodeId node = 0; node < state.input().nodeCount(); ++node) {
        if (!state.exists(node)) continue;
        const NodeWeight weight = state.weight(node);
        heaviest_ = std::max(heaviest_, weight);
        ++(weight < std::ssize(light) ? light[weight] : counts_[binOf(weight)]);
    }
    for (NodeWeight weight = 0; weight < std::ssize(light); ++weight) counts_[binOf(weight)] += light[weight];
}

void NodeWeightsPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Moment* moment = playback_.moment();
    if (moment == nullptr) return drawPlaceholder(painter, drawTitle(painter, area, theme, "Node weights"), theme, {});
    count(*moment);
    const WeightUnit unit = moment->units().node;
    const bool showsSums = !moment->trace().graph().severalWeights().empty();
    const QRectF body = drawTitle(painter, area, theme, showsSums ? "Summed node weights" : "Node weights",
                                  "heaviest " + weightText(heaviest_, unit));
    const bool logarithmic = rangeOf(moment->trace()) > 2 * kLargestLinearCap;
    const auto edgeOf = [&](std::size_t bin) {
        return std::max(static_cast<double>(binStarts_[bin]) - 0.5, logarithmic ? 0.3 : -0.5) / unit.stepsPerUnit();
    };
    const std::size_t firstBin = counts_.front() > 0 ? 0 : 1;
    const double tallest = *std::max_element(counts_.begin(), counts_.end());
    const Axes axes(painter, theme, body, {edgeOf(firstBin), edgeOf(counts_.size()), logarithmic, unit.decimals <= 0},
                    {}, {0, tallest * 1.1, false, true}, {"nodes"});

    const double cap = capOf(moment->trace());
    for (std::size_t bin = firstBin; bin < counts_.size(); ++bin) {
        const bool isOver = cap > 0 && static_cast<double>(binStarts_[bin]) > cap;
        axes.bar(edgeOf(bin), edgeOf(bin + 1), counts_[bin], isOver ? theme.series(1) : theme.neutral);
        const QString first = weightText(binStarts_[bin], unit);
        const QString last = weightText(binStarts_[bin + 1] - 1, unit);
        const QString text = countText(counts_[bin], "node") + (showsSums ? " with a sum of " : " of weight ") +
                             (first == last ? first : first + " to " + last) +
                             (isOver ? ",\nover the maximum node weight and no longer contracted" : "");
        addSpots(QRectF(axes.place(edgeOf(bin), axes.y.high), axes.place(edgeOf(bin + 1), 0)), [text](QPointF) {
            return Spot{text, nullptr};
        });
    }
    if (cap <= 0) return;
    const double shownCap = cap / unit.stepsPerUnit();
    const QString label = "over " + realText(shownCap) + ": no more merging";
    axes.verticalRule(std::clamp(shownCap, axes.x.low, axes.x.high), theme.series(1),
                      painter.fontMetrics().horizontalAdvance(label) < axes.frame().width()
                          ? label
                          : "maximum " + realText(shownCap));
}

}  // namespace levelscope
