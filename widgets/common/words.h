#pragma once

#include <QFontMetricsF>
#include <QString>

#include "events/event.h"
#include "graph/input_graph.h"

// Numbers and names as the window shows them.

namespace levelscope {

/// Bytes that are no UTF-8, as in an old file name, become escapes.
QString qt(std::string_view text);
/// With U+FFFD for the characters that no font draws and XML does not allow.
QString printable(QString text);

/// "15,606"
QString wholeText(std::int64_t number);
/// To so many significant digits, with a true minus sign, and ∞.
QString realText(double number, int digits = 3);
/// Two numbers with as many digits as it takes to tell them apart.
std::pair<QString, QString> distinctTexts(double first, double second);
/// "12k" and "3M", for axes.
QString briefText(double number);
QString percentText(double fraction);
QString secondsText(double seconds);
QString weightText(std::int64_t weight, WeightUnit unit);
/// One weight as it is, and several as in "(3; 1,200)".
QString loadText(Load load, WeightUnit unit);
/// With its sign.
QString gainText(Gain gain, WeightUnit unit);
/// "1 move", "2 moves".
QString countText(std::uint64_t count, const QString& noun);

/// "17", or "17 (Bern)" where the file has labels. It is plain text.
QString nodeText(const InputGraph& input, NodeId node);
QString reasonText(Reason reason);

/// As many whole words as fit, and an ellipsis for the rest, so that no number loses a digit.
QString fittingWords(const QString& text, const QFontMetricsF& metrics, qreal width);

/// Plain text as a tooltip, which Qt would otherwise take for HTML when it looks like it.
QString plainTooltip(const QString& text);
/// HTML for a link that leads to an event.
QString eventLink(EventIndex event, const QString& html);
QString nodeLink(const InputGraph& input, NodeId node);

}  // namespace levelscope
