#pragma once

#include <QPainter>

#include "trace/trace.h"
#include "widgets/common/legend_entry.h"
#include "widgets/common/theme.h"

namespace levelscope {

/// A cycle as a bar, with as much as fits of the cut that it reached from nothing, or of the cut that it won.
void drawCycleBar(QPainter& painter, const Theme& theme, const QRectF& bar, const Trace& trace, SpanId cycle);
std::vector<LegendEntry> cycleBarLegend(const Theme& theme);

}  // namespace levelscope
