#pragma once

#include "gui/control/session.h"
#include "gui/share/report.h"
#include "widgets/figures/animation.h"

// What the window shows now, for exports: side A, or both sides while they are compared. There must be a run and a
// drawing.

namespace levelscope {

/// Of the whole run.
Animation animationOf(const Session& session, const Theme& theme, QSize size);
ReportSource reportSourceOf(const Session& session, const Theme& theme);

}  // namespace levelscope
