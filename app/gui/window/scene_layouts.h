#pragma once

#include <optional>

#include "gui/shell/panel_layout.h"
#include "lessons/lesson.h"
#include "trace/trace.h"

namespace levelscope {

// The panels that the window shows in place of its workspace's own.

PanelLayout layoutOfLessonStep(const LessonStep& step, bool presents);
/// Nothing where the workspace's own arrangement will do. The trace may be null.
std::optional<PanelLayout> layoutOfWorkspace(Workspace workspace, const Trace* trace, bool presents);

}  // namespace levelscope
