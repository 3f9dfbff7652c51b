#pragma once

#include <optional>

#include "explain/moment.h"
#include "gui/shell/panel_layout.h"
#include "lessons/lesson.h"

namespace levelscope {

// The panels that the window shows in place of its workspace's own.

PanelLayout layoutOfLessonStep(const LessonStep& step, bool presents);
/// Nothing where the workspace's own arrangement will do. The moment may be null.
std::optional<PanelLayout> layoutOfWorkspace(Workspace workspace, const Moment* moment, bool presents);

}  // namespace levelscope
