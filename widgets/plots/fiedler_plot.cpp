#include "widgets/plots/fiedler_plot.h"

#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {

FiedlerPlot::FiedlerPlot(Playback& playback, QWidget* parent) : Figure("Fiedler vector", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
}

void FiedlerPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Moment* moment = playback_.moment();
    const FiedlerVector* fiedler = moment != nullptr ? moment->fiedlerVector() : nullptr;
    if (fiedler == nullptr) {
        const bool isToCome =
            moment != nullptr && (playback_.isRecording() || moment->trace().index.hasSpan<FiedlerSpan>());
        return drawPlaceholder(painter, drawTitle(painter, area, theme, "Fiedler vector"), theme,
                               isToCome ? "Spectral bisection gives each node a value. They appear here, sorted, as "
                                          "soon as the run has computed them."
                                        : "Only the initial partitioning “spectral” computes this vector.");
    }
    const std::vector<FiedlerVector::Entry>& sorted = fiedler->sorted;
    const auto count = static_cast<double>(sorted.size());
    const QRectF body = drawTitle(painter, area, theme, "Fiedler vector", "a click shows it on the graph");
    const Axes axes(painter, theme, body, {0.5, count + 0.5, false, true}, {"nodes, by rising value"},
                    Scale{sorted.front().value, sorted.back().value}.padded(0.08), {"value"});

    // A bar stands for one node, or for a pixel's worth of them.
    const auto perBar = static_cast<std::size_t>(std::ceil(count / axes.frame().width()));
    const double gap = axes.frame().width() / count > 5 ? 1 : 0;
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (std::size_t first = 0; first < sorted.size(); first += perBar) {
        const std::size_t end = std::min(first + perBar, sorted.size());
        const double value = sorted[(first + end) / 2].value;
        const QRectF bar(axes.place(static_cast<double>(first) + 0.5, value),
                         axes.place(static_cast<double>(end) + 0.5, 0));
        painter.fillRect(bar.normalized().adjusted(0, 0, -gap, 0), theme.signedValue(value));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    axes.curve(
        sorted.size(), [&](std::size_t i) { return QPointF(static_cast<double>(i + 1), sorted[i].value); }, theme.text);

    if (const std::size_t swept = fiedler->sweptAt(moment->position()); swept > 0) {
        const double threshold = sorted[swept - 1].value;
        axes.verticalRule(static_cast<double>(swept) + 0.5, theme.accent, countText(swept, "node") + " in block 1");
        axes.horizontalRule(threshold, theme.accent);
        axes.note(axes.place(static_cast<double>(swept) + 0.5, threshold) + QPointF(4, 2),
                  "threshold " + realText(threshold), theme.accent, Qt::AlignRight | Qt::AlignBottom);
    }
    addSpots(axes.frame(), [this, x = axes.x](QPointF at) { return spotForRank(x.value(at.x())); });
}

Figure::Spot FiedlerPlot::spotForRank(double rank) const {
    const FiedlerVector* fiedler = playback_.moment() != nullptr ? playback_.moment()->fiedlerVector() : nullptr;
    if (fiedler == nullptr) return {};
    const auto [node, value] =
        fiedler->sorted[static_cast<std::size_t>(
                            std::clamp(std::round(rank), 1.0, static_cast<double>(fiedler->sorted.size()))) -
                        1];
    return {QString("Node %1 has the value %2").arg(nodeText(*playback_.trace()->input, node), realText(value)),
            [this, event = fiedler->event] { playback_.goTo(event); }};
}

}  // namespace levelscope
