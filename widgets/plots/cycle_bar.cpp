#include "widgets/plots/cycle_bar.h"

#include "explain/summaries.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QColor cycleColour(const Theme& theme, bool isFresh) {
    return theme.tint(isFresh ? theme.block(3) : theme.good, 0.35);
}

}  // namespace

void drawCycleBar(QPainter& painter, const Theme& theme, const QRectF& bar, const Trace& trace, SpanId cycle) {
    painter.fillRect(bar, cycleColour(theme, trace.index.spans[cycle].cutBefore == kNoCut));
    painter.setFont(theme.smallFont());
    painter.setPen(theme.text);
    const auto drawIfItFits = [&](const std::string& text) {
        const bool fits = painter.fontMetrics().horizontalAdvance(qt(text)) + 1 <= bar.width();
        if (fits) painter.drawText(bar, Qt::AlignCenter, qt(text));
        return fits;
    };
    if (bar.width() < 80 * theme.scale || !drawIfItFits(describeCycle(trace, cycle)))
        drawIfItFits(abbreviateCycle(trace, cycle));
}

std::vector<LegendEntry> cycleBarLegend(const Theme& theme) {
    return {{"fresh cycle: its cut", cycleColour(theme, true), LegendEntry::Mark::Box},
            {"later cycle: its change", cycleColour(theme, false), LegendEntry::Mark::Box}};
}

}  // namespace levelscope
