#include "widgets/plots/block_weights_plot.h"

#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {

BlockWeightsPlot::BlockWeightsPlot(const Playback& playback, QWidget* parent)
    : Figure("Block weights", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
}

void BlockWeightsPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Moment* moment = playback_.moment();
    if (moment == nullptr || !moment->state().hasPartition()) {
        return drawPlaceholder(painter, drawTitle(painter, area, theme, "Block weights"), theme,
                               "The weight of each block appears here with the first partition.");
    }
    const WeightUnit unit = moment->units().node;
    const std::span<const NodeWeight> weights = moment->state().blockWeights();
    const NodeWeight heaviest = moment->state().heaviestBlock();
    const BlockLimits limits = moment->limits();
    const bool isOverloaded = limits.overload(weights) > 0;
    NodeWeight highest = heaviest;
    for (BlockId block = 0; block < weights.size(); ++block) {
        if (limits.maxBlockWeight(block) != BlockLimits::kUnlimited)
            highest = std::max(highest, limits.maxBlockWeight(block));
    }
    const QString remark = "heaviest " + weightText(heaviest, unit) +
                           (!isOverloaded        ? QString()
                            : limits.isUniform() ? ", over the maximum of " + weightText(limits.largest(), unit)
                                                 : QString("; a block is overloaded"));
    const QRectF body = drawTitle(painter, area, theme, "Block weights", remark);

    const auto k = static_cast<double>(weights.size());
    const Axes axes(painter, theme, body, {-0.5, k - 0.5, false, true}, {},
                    {0, unit.toReal(highest) * 1.25, false, unit.decimals <= 0}, {"weight"});
    // With more blocks than pixels, a bar stands for the heaviest of several.
    const auto perBar = static_cast<std::size_t>(std::ceil(k / axes.frame().width()));
    for (std::size_t first = 0; first < weights.size(); first += perBar) {
        const auto group = weights.subspan(first, std::min(perBar, weights.size() - first));
        const auto shown = static_cast<BlockId>(first + (std::max_element(group.begin(), group.end()) - group.begin()));
        const NodeWeight weight = weights[shown];
        const NodeWeight limit = limits.maxBlockWeight(shown);
        const double left = static_cast<double>(first) - 0.5;
        const double right = left + static_cast<double>(group.size());
        if (weight > limit) axes.bar(left, right, unit.toReal(weight), theme.bad);
        axes.bar(left, right, unit.toReal(std::min(weight, limit)), theme.block(static_cast<BlockId>(first)));

        if (!limits.isUniform() && limit != BlockLimits::kUnlimited) {
            painter.setPen(QPen(weight > limit ? theme.bad : theme.text, 1.2 * theme.scale));
            painter.drawLine(axes.place(left, unit.toReal(limit)), axes.place(right, unit.toReal(limit)));
        }

        const QString number = weightText(weight, unit);
        const QRectF foot(axes.place(left, 0) - QPointF(0, painter.fontMetrics().height() + 2), axes.place(right, 0));
        if (foot.width() * 0.8 < painter.fontMetrics().horizontalAdvance(number) + 2) continue;
        const bool fitsInside = axes.y.place(unit.toReal(weight)) <= foot.top() + 3;
        painter.setPen(fitsInside ? inkOn(theme.block(static_cast<BlockId>(first))) : theme.text);
        painter.drawText(fitsInside ? foot : foot.translated(0, axes.y.place(unit.toReal(weight)) - foot.bottom()),
                         Qt::AlignCenter, number);
    }
    if (limits.isUniform() && limits.limitsAnyBlock())
        axes.horizontalRule(unit.toReal(limits.largest()), isOverloaded ? theme.bad : theme.text,
                            isOverloaded ? QString() : "maximum " + weightText(limits.largest(), unit));
    if (!limits.isUniform())
        axes.note(axes.place(axes.x.high, unit.toReal(highest)), "lines: maxima", theme.text,
                  Qt::AlignLeft | Qt::AlignTop);
    addSpots(axes.frame(), [this, x = axes.x](QPointF at) { return spotForBlock(x.value(at.x())); });
}

Figure::Spot BlockWeightsPlot::spotForBlock(double place) const {
    const Moment* moment = playback_.moment();
    const auto block = static_cast<BlockId>(std::max(0.0, std::round(place)));
    if (moment == nullptr || block >= moment->state().k()) return {};
    const WeightUnit unit = moment->units().node;
    const NodeWeight weight = moment->state().blockWeights()[block];
    const NodeWeight limit = moment->limits().maxBlockWeight(block);
    const NodeWeight room = limit - weight;
    QString text = QString("Block %1 weighs %2").arg(QString::number(block), weightText(weight, unit));
    if (limit != BlockLimits::kUnlimited)
        text += room >= 0 ? "\nand has room for " + weightText(room, unit)
                          : "\nand is over its maximum weight by " + weightText(-room, unit);
    return {text, nullptr};
}

}  // namespace levelscope
