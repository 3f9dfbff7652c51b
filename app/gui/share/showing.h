#pragma once

#include "gui/model/session_model.h"
#include "gui/share/report.h"
#include "widgets/figures/animation.h"

// What the window shows now, for exports: side A, or both sides while they are compared. There must be a run and a
// drawing.

namespace levelscope {

/// Of the whole run.
Animation animationOf(const SessionModel& model, const Theme& theme, QSize size);
ReportSource reportSourceOf(const SessionModel& model, const QString& analysisPath, const Theme& theme);

}  // namespace levelscope
