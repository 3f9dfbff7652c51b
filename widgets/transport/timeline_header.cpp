#include "widgets/transport/timeline_header.h"

#include <cmath>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {

QRectF drawHeaderButton(QPainter& painter, const Theme& theme, QRectF& room, const QString& text, bool isEnabled) {
    const qreal width = std::round(QFontMetricsF(theme.smallFont()).horizontalAdvance(text) + 14 * theme.scale);
    const QRectF button(room.right() - width - 3, room.top(), width, room.height());
    room.setRight(button.left());
    painter.setPen(theme.tint(theme.mutedText, isEnabled ? 0.5 : 0.2));
    painter.setBrush(theme.tint(theme.mutedText, 0.06));
    painter.drawRoundedRect(button.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    painter.setFont(theme.smallFont());
    painter.setPen(isEnabled ? theme.text : theme.tint(theme.mutedText, 0.5));
    painter.drawText(button, Qt::AlignCenter, text);
    return button;
}

void drawHeaderLegend(QPainter& painter, const Theme& theme, QRectF& room, std::vector<LegendEntry> entries) {
    const qreal oneRow = legendHeight(theme, room.width(), {entries.front()});
    while (legendHeight(theme, room.width(), entries) > oneRow) entries.pop_back();
    drawLegend(painter, theme, room.translated(0, -1), entries);
    const QFontMetricsF metrics(theme.smallFont());
    for (const LegendEntry& entry : entries)
        room.setLeft(room.left() + metrics.horizontalAdvance(entry.text) + 28 * theme.scale);
    room.setLeft(room.left() + 8);
}

QRectF drawHeaderPhrases(QPainter& painter, const Theme& theme, const QRectF& room, QStringList phrases,
                         Qt::Alignment side, const QColor& colour) {
    for (; !phrases.isEmpty(); phrases.removeLast()) {
        const QString text = phrases.join("  ·  ");
        QRectF box = room;
        box.setWidth(QFontMetricsF(theme.smallFont()).horizontalAdvance(text) + 16);
        if (box.width() > room.width()) continue;
        if (side.testFlag(Qt::AlignRight)) box.moveRight(room.right());
        painter.fillRect(box, withAlpha(theme.background, 0.9));
        painter.setFont(theme.smallFont());
        painter.setPen(colour);
        painter.drawText(box, Qt::AlignCenter, text);
        return box;
    }
    return {};
}

QStringList describeRange(const Trace& trace, const RangeStatistics& statistics, bool concealsOutcome) {
    const WeightUnit unit = trace.graph().units().edge;
    const EdgeWeight before = statistics.keptCutBefore;
    const EdgeWeight after = statistics.keptCutAfter;
    const StepCounts& steps = statistics.steps;
    QStringList phrases{countText(statistics.events, "event")};
    if (!concealsOutcome) {
        if (after != kNoCut && before == kNoCut) phrases << "kept cut ends at " + weightText(after, unit);
        if (after != kNoCut && before == after) phrases << "kept cut begins and ends at " + weightText(after, unit);
        if (after != kNoCut && before != kNoCut && before != after)
            phrases << "kept cut " + weightText(before, unit) + " → " + weightText(after, unit);
        if (statistics.searches > 0)
            phrases << QString("%1 %2, %3 improving")
                           .arg(wholeText(statistics.searches), statistics.searches == 1 ? "search" : "searches",
                                wholeText(statistics.improvingSearches));
        if (steps.moves > 0)
            phrases << countText(steps.moves, "move") + ", " + wholeText(statistics.keptMoves) + " kept";
    }
    const bool hasClusters = !trace.index.levelSteps.empty();
    if (steps.levelsMade > 0)
        phrases << (hasClusters ? countText(steps.levelsMade, "level") + " made"
                                : countText(steps.levelsMade, "contraction"));
    if (steps.levelsUndone > 0)
        phrases << (hasClusters ? countText(steps.levelsUndone, "level") + " undone"
                                : countText(steps.levelsUndone, "uncontraction"));
    return phrases;
}

}  // namespace levelscope
