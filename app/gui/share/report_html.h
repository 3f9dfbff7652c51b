#pragma once

#include "gui/share/report.h"

// The parts of a report, as HTML.

namespace levelscope {

/// Any text as HTML that shows just that text.
QString escapedText(const QString& text);
QString escapedText(std::string_view text);

/// The frames, whose pictures take about so many bytes together with their texts.
QString framesHtml(const ReportSource& source, qsizetype mostBytes, const TaskControl& control);
/// The summary, the diagnosis, the experiments and the command.
QString findingsHtml(const ReportSource& source, const TaskControl& control);

}  // namespace levelscope
