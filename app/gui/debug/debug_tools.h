#pragma once

#include <QMenu>

#include "gui/control/session.h"
#include "gui/model/search_rerun.h"
#include "gui/shell/workspaces.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// Adds the panels and the menu of the Debug workspace.
void addDebugTools(Session& session, Workspaces& workspaces, GraphView& view, SearchRerun& rerun, QMenu& menu);

}  // namespace levelscope
