#pragma once

#include <QMenu>

#include "gui/control/saver.h"
#include "gui/shell/workspaces.h"
#include "gui/stopping/stopping_panel.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// Adds the panels and the menu of the Debug workspace.
void addDebugTools(SessionModel& model, Saver& saver, Workspaces& workspaces, GraphView& view, StoppingPanel& stopping,
                   QMenu& menu);

}  // namespace levelscope
