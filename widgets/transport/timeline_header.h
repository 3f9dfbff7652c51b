#pragma once

#include <QPainter>
#include <QStringList>

#include "trace/query/range_statistics.h"
#include "widgets/common/legend_entry.h"
#include "widgets/common/theme.h"

namespace levelscope {

// The line above the timeline's plot. Each part takes what it needs from `room`, and leaves out whole items where that
// is too little, so no text is ever cut short.

/// At the right end. Returns where it is.
QRectF drawHeaderButton(QPainter& painter, const Theme& theme, QRectF& room, const QString& text, bool isEnabled);
/// At the left end, as many of the first entries as fit.
void drawHeaderLegend(QPainter& painter, const Theme& theme, QRectF& room, std::vector<LegendEntry> entries);
/// As many of the first phrases as fit, on a backing. Returns where they are.
QRectF drawHeaderPhrases(QPainter& painter, const Theme& theme, const QRectF& room, QStringList phrases,
                         Qt::Alignment side, const QColor& colour);

/// The most important phrases come first. `concealsOutcome` leaves out what the searches did.
QStringList describeRange(const Trace& trace, const RangeStatistics& statistics, bool concealsOutcome);

}  // namespace levelscope
