#include "widgets/plots/block_weights_plot.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "explain/room.h"
#include "trace/query/spans.h"
#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {
namespace {

/// The blocks' bars for one weight, which may be the only one.
struct WeightBars {
    const RunState& state;
    const BlockLimits& limits;
    std::size_t which;
    WeightUnit unit;

    NodeWeight weightOf(BlockId block) const { return state.blockLoad(block)[which]; }
    /// A limit on the sum of several weights says nothing about one of them.
    NodeWeight limitOf(BlockId block) const {
        const Load most = limits.maxLoad(block);
        return most.count() == state.blockLoad(block).count() ? most[which] : BlockLimits::kUnlimited;
    }

    double fullness() const {
        double most = 0;
        for (BlockId block = 0; block < state.k(); ++block)
            most = std::max(most, static_cast<double>(weightOf(block)) /
                                      static_cast<double>(std::max<NodeWeight>(limitOf(block), 1)));
        return most;
    }

    /// Returns the scale of the blocks. `remark` follows the maximum.
    Scale draw(QPainter& painter, const QRectF& area, const Theme& theme, const QString& remark) const {
        NodeWeight highest = 0;
        for (BlockId block = 0; block < state.k(); ++block)
            highest =
                std::max({highest, weightOf(block), limitOf(block) == BlockLimits::kUnlimited ? 0 : limitOf(block)});
        const bool isOnly = state.severalWeights().empty();
        const auto k = static_cast<double>(state.k());
        const Axes axes(painter, theme, area, {-0.5, k - 0.5, false, true}, {},
                        {0, unit.toReal(highest) * 1.25, false, unit.decimals <= 0},
                        {isOnly ? QString("weight") : QString("weight %1").arg(which + 1)});
        // With more blocks than pixels, a bar stands for the heaviest of several.
        const auto perBar = static_cast<BlockId>(std::ceil(k / std::max(axes.frame().width(), 1.0)));
        const bool areAlike = limitsBlocksAlike(limits);
        for (BlockId first = 0; first < state.k(); first += perBar)
            drawBar(painter, axes, theme, {first, std::min(first + perBar, state.k())}, !areAlike);
        const auto firstThatFits = [&](const QString& name, const QString& brief) {
            for (const QString& text : {name + remark, name + (remark.isEmpty() ? "" : ", raised"), name}) {
                if (QFontMetricsF(theme.smallFont()).horizontalAdvance(text) <= axes.frame().width()) return text;
            }
            return brief;
        };
        const bool isOverloaded = fullness() > 1;
        if (!areAlike) {
            axes.note(axes.place(axes.x.high, unit.toReal(highest)), firstThatFits("lines: maxima", "maxima"),
                      theme.text, Qt::AlignLeft | Qt::AlignTop);
        } else if (limitOf(0) != BlockLimits::kUnlimited) {
            const QString limit = weightText(limitOf(0), unit);
            axes.horizontalRule(unit.toReal(limitOf(0)), isOverloaded ? theme.bad : theme.text,
                                isOverloaded && isOnly ? QString() : firstThatFits("maximum " + limit, "≤ " + limit));
        }
        return axes.x;
    }

    void drawBar(QPainter& painter, const Axes& axes, const Theme& theme, std::pair<BlockId, BlockId> group,
                 bool hasOwnLine) const {
        const auto [first, end] = group;
        BlockId shown = first;
        for (BlockId block = first; block < end; ++block) shown = weightOf(block) > weightOf(shown) ? block : shown;
        const NodeWeight weight = weightOf(shown);
        const NodeWeight limit = limitOf(shown);
        const double left = static_cast<double>(first) - 0.5;
        const double right = static_cast<double>(end) - 0.5;
        if (weight > limit) axes.bar(left, right, unit.toReal(weight), theme.bad);
        axes.bar(left, right, unit.toReal(std::min(weight, limit)), theme.block(first));
        if (hasOwnLine && limit != BlockLimits::kUnlimited) {
            painter.setPen(QPen(weight > limit ? theme.bad : theme.text, 1.2 * theme.scale));
            painter.drawLine(axes.place(left, unit.toReal(limit)), axes.place(right, unit.toReal(limit)));
        }

        const QString number = weightText(weight, unit);
        const QRectF foot(axes.place(left, 0) - QPointF(0, painter.fontMetrics().height() + 2), axes.place(right, 0));
        if (foot.width() * 0.8 < painter.fontMetrics().horizontalAdvance(number) + 2) return;
        const bool fitsInside = axes.y.place(unit.toReal(weight)) <= foot.top() + 3;
        painter.setPen(fitsInside ? inkOn(theme.block(first)) : theme.text);
        painter.drawText(fitsInside ? foot : foot.translated(0, axes.y.place(unit.toReal(weight)) - foot.bottom()),
                         Qt::AlignCenter, number);
    }
};

QString describeHeaviest(const Moment& moment, const BlockLimits& limits) {
    const RunState& state = moment.state();
    const WeightUnit unit = moment.units().node;
    const std::vector<NodeWeight> heaviest = heaviestOfEach(state.blockWeights(), state.severalWeights());
    const bool isOnly = heaviest.size() == 1;
    QString text = "heaviest " + (isOnly ? weightText(heaviest.front(), unit) : loadText({0, heaviest}, unit));
    if (state.overload(limits) == 0) return text;
    return text + (isOnly && limits.isUniform() ? ", over the maximum of " + weightText(limits.largest(), unit)
                                                : QString("; a block is overloaded"));
}

}  // namespace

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
    const BlockLimits limits = moment->limits();
    const auto barsOf = [&](std::size_t which) {
        return WeightBars{moment->state(), limits, which, moment->units().node};
    };

    // Several weights share the area. Where it is too small for all, the fullest are shown.
    const qreal line = QFontMetricsF(theme.smallFont()).height();
    const std::size_t count = moment->state().blockLoad(0).count();
    const auto howMany = [](qreal room, qreal each) { return static_cast<std::size_t>(std::max(room / each, 1.0)); };
    const std::size_t mostRows = std::min(howMany(area.height() - 2 * line, 5.5 * line), count);
    const std::size_t columns = std::min(howMany(area.width(), 8 * line), (count + mostRows - 1) / mostRows);
    const std::size_t rows = std::min(mostRows, (count + columns - 1) / columns);
    std::vector<std::size_t> shown(count);
    std::iota(shown.begin(), shown.end(), 0);
    std::ranges::stable_sort(shown, std::greater(), [&](std::size_t which) { return barsOf(which).fullness(); });
    shown.resize(std::min(count, rows * columns));
    std::ranges::sort(shown);

    const QRectF body =
        drawTitle(painter, area, theme, "Block weights",
                  shown.size() < count ? QString("the fullest %1 of %2 weights").arg(shown.size()).arg(count)
                                       : describeHeaviest(*moment, limits));
    const TraceIndex& index = moment->trace().index;
    const QString remark = spanAround<LooseLimitsSpan>(index, moment->position()) != kNoSpan ? ", raised on this level"
                           : componentsAsideAt(index, moment->position()) > 0 ? ", raised for what is set aside"
                                                                              : "";
    const QSizeF size(body.width() / static_cast<qreal>(columns), body.height() / static_cast<qreal>(rows));
    for (std::size_t place = 0; place < shown.size(); ++place) {
        const std::size_t row = place / columns;
        const QRectF part(body.topLeft() + QPointF(static_cast<qreal>(place % columns) * size.width(),
                                                   static_cast<qreal>(row) * size.height()),
                          size);
        const Scale blocks = barsOf(shown[place]).draw(painter, part, theme, remark);
        addSpots(
            QRectF(QPointF(blocks.from, part.top()), QPointF(blocks.to, part.bottom())),
            [this, blocks, which = shown[place]](QPointF at) { return spotForBlock(blocks.value(at.x()), which); });
    }
}

Figure::Spot BlockWeightsPlot::spotForBlock(double place, std::size_t which) const {
    const Moment* moment = playback_.moment();
    const auto block = static_cast<BlockId>(std::max(0.0, std::round(place)));
    if (moment == nullptr || block >= moment->state().k() || which >= moment->state().blockLoad(0).count()) return {};
    const WeightUnit unit = moment->units().node;
    const BlockLimits limits = moment->limits();
    const WeightBars bars{moment->state(), limits, which, unit};
    const NodeWeight room = bars.limitOf(block) - bars.weightOf(block);
    QString text =
        QString("Block %1 weighs %2").arg(QString::number(block), loadText(moment->state().blockLoad(block), unit));
    if (bars.limitOf(block) == BlockLimits::kUnlimited) return {text, nullptr};
    text += room >= 0 ? "\nand has room for " + weightText(room, unit)
                      : "\nand is over its maximum weight by " + weightText(-room, unit);
    return {moment->state().severalWeights().empty() ? text : text + QString(" in weight %1").arg(which + 1), nullptr};
}

}  // namespace levelscope
