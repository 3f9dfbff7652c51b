#include "widgets/transport/readout.h"

#include <QPainter>

#include "explain/room.h"
#include "explain/summaries.h"
#include "trace/query/curves.h"
#include "trace/query/spans.h"
#include "widgets/common/words.h"
#include "widgets/model/glossary.h"

namespace levelscope {

namespace {

constexpr double kValueSize = 1.7;

QFont valueFont(const Theme& theme, double size) {
    QFont font = theme.boldFont();
    font.setPixelSize(qRound(size * QFontInfo(theme.font).pixelSize()));
    return font;
}

/// One for each weight, or the highest alone where they would take too much room.
QString tenthsOfPercent(const std::vector<double>& fractions) {
    constexpr std::size_t kMostListed = 3;
    QStringList numbers;
    for (const double fraction : fractions.size() <= kMostListed ? fractions : std::vector{std::ranges::max(fractions)})
        numbers << QString::number(100 * fraction, 'f', 1);
    return numbers.join("; ") + " %";
}

Readout::Reading balanceOf(const Moment& moment) {
    const RunState& state = moment.state();
    const BlockLimits limits = moment.limits();
    const bool isOverloaded = state.overload(limits) > 0;
    if (limitsBlocksAlike(limits)) {
        const Load total = moment.trace().graph().totalLoad();
        std::vector<double> imbalances;
        for (const NodeWeight heaviest : heaviestOfEach(state.blockWeights(), state.severalWeights())) {
            const auto all = static_cast<double>(total[imbalances.size()]);
            imbalances.push_back(all > 0 ? static_cast<double>(heaviest) * state.k() / all - 1 : 0);
        }
        // The maximum is rounded up, so a block that keeps to it may still be more than ε above the mean.
        const bool needsExcuse = moment.trace().header.knowsOptions &&
                                 std::ranges::max(imbalances) >= moment.trace().parameters().options.epsilon + 0.0005;
        const bool isLoose = spanAround<LooseLimitsSpan>(moment.trace().index, moment.position()) != kNoSpan;
        return {isOverloaded   ? "imbalance, too high"
                : !needsExcuse ? "imbalance"
                : isLoose      ? "imbalance, allowed here"
                               : "imbalance, allowed",
                tenthsOfPercent(imbalances), isOverloaded};
    }
    std::vector<double> fullest(limits.maxLoad(0).count(), 0);
    for (BlockId block = 0; block < state.k(); ++block) {
        const Load held = fullest.size() > 1 ? state.blockLoad(block) : Load{state.blockWeights()[block], {}};
        for (std::size_t which = 0; which < fullest.size(); ++which)
            fullest[which] = std::max(fullest[which],
                                      static_cast<double>(held[which]) /
                                          static_cast<double>(std::max<NodeWeight>(limits.maxLoad(block)[which], 1)));
    }
    return {"fullest block", tenthsOfPercent(fullest), isOverloaded};
}

}  // namespace

Readout::Readout(const Playback& playback, const QString& name, QWidget* parent)
    : Figure(name, parent), playback_(playback) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setRepaintsOnHover(false);
    for (const auto signal : {&Playback::positionChanged, &Playback::traceGrew})
        connect(&playback, signal, this, qOverload<>(&QWidget::update));
}

QSize Readout::sizeHint() const {
    const Theme theme = Theme::of(*this);
    return {400, QFontMetrics(theme.smallFont()).height() + QFontMetrics(valueFont(theme, kValueSize)).height() + 4};
}

std::vector<Readout::Reading> Readout::readings() const {
    const Moment* moment = playback_.moment();
    if (moment == nullptr || playback_.concealsFuture()) return {};
    // While the first partition is being built, its cut and its balance mean nothing yet.
    if (keptCutAt(moment->trace().index, moment->position()) == kNoCut)
        return {{"nodes", wholeText(moment->state().nodeCount())}};
    return {{"cut", weightText(moment->state().cut(), moment->units().edge)}, balanceOf(*moment)};
}

QStringList Readout::whereabouts() const {
    const Moment& moment = *playback_.moment();
    QStringList facts;
    for (const std::string& detail : phaseDetails(moment.trace(), moment.position())) facts << qt(detail);
    if (playback_.concealsFuture()) return facts;
    if (keptCutAt(moment.trace().index, moment.position()) != kNoCut)
        facts << countText(moment.state().nodeCount(), "node");
    facts << "level " + wholeText(moment.level());
    if (moment.position() >= 0)
        facts << QString("event %1 of %2%3")
                     .arg(wholeText(moment.position()), wholeText(moment.trace().lastEvent()),
                          playback_.isRecording() ? " so far" : "");
    return facts;
}

void Readout::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Moment* moment = playback_.moment();
    if (moment == nullptr) return;
    const std::vector<Reading> numbers = readings();
    const QString phase = qt(phaseName(moment->trace(), moment->position()));
    const QFontMetricsF small(theme.smallFont());
    const qreal gap = small.height();
    const auto widthOf = [&](const Reading& reading, double size) {
        return std::max(small.horizontalAdvance(reading.label),
                        QFontMetricsF(valueFont(theme, size)).horizontalAdvance(reading.value));
    };
    const auto roomForPhase = [&](double size) {
        qreal room = area.width() - 20;
        for (const Reading& reading : numbers) room -= widthOf(reading, size) + gap;
        return room;
    };
    // The phase gives way first, and then all of the type gets smaller.
    double size = kValueSize;
    double phaseSize = kValueSize - 0.3;
    while (QFontMetricsF(valueFont(theme, phaseSize)).horizontalAdvance(phase) > roomForPhase(size) && size > 1)
        (phaseSize > 0.95 ? phaseSize : size) -= 0.1;

    const qreal labelLine = area.top() + 3 + small.ascent();
    const qreal valueLine = labelLine + small.descent() + QFontMetricsF(valueFont(theme, kValueSize)).ascent();
    const auto write = [&](qreal left, const Reading& reading, double valueSize) {
        painter.setFont(theme.smallFont());
        painter.setPen(reading.isBad ? theme.bad : theme.mutedText);
        painter.drawText(QPointF(left, labelLine), reading.label);
        painter.setFont(valueFont(theme, valueSize));
        painter.setPen(reading.isBad ? theme.bad : theme.text);
        painter.drawText(QPointF(left, valueLine), reading.value);
    };
    const qreal room = roomForPhase(size);
    QStringList facts = whereabouts();
    const QString allFacts = facts.join(" · ");
    while (!facts.isEmpty() && small.horizontalAdvance(facts.join(" · ")) > room) facts.removeLast();
    write(area.left() + 10, {facts.join(" · "), fittingWords(phase, QFontMetricsF(valueFont(theme, phaseSize)), room)},
          phaseSize);
    addSpots(area, [allFacts](QPointF) { return Spot{allFacts, nullptr}; });
    qreal left = area.left() + 10 + room + gap;
    for (const Reading& reading : numbers) {
        write(left, reading, size);
        addSpots(QRectF(left, area.top(), widthOf(reading, size), area.height()),
                 [text = explainTerms(reading.label)](QPointF) {
                     return Spot{text, nullptr};
                 });
        left += widthOf(reading, size) + gap;
    }
}

}  // namespace levelscope
