#pragma once

#include "gui/model/session_model.h"
#include "gui/shell/workspaces.h"
#include "gui/stopping/stopping_panel.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// Adds the plots that follow the run: the stopping rule, the weights and the Fiedler vector.
StoppingPanel& addWatchPanels(SessionModel& session, Workspaces& workspaces, GraphView& view, SearchRerun& rerun,
                              QAction* hideMovesToCome);

}  // namespace levelscope
