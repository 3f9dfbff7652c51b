#pragma once

#include "gui/shell/workspaces.h"
#include "gui/stopping/stopping_panel.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// Adds the plots that follow the run: the stopping rule, the weights and the Fiedler vector.
void addWatchPanels(Playback& playback, Workspaces& workspaces, GraphView& view, StoppingPanel& stopping);

}  // namespace levelscope
