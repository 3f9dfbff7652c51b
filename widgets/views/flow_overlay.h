#pragma once

#include "explain/refinement/flow/flow_picture.h"
#include "widgets/views/pane/graph_frame.h"

namespace levelscope {

/// The source, the sink and the corridor, with the boundaries and the saturated edges.
Overlay makeFlowOverlay(const FlowPicture& picture, const GraphFrame& frame, ViewKind view);

}  // namespace levelscope
