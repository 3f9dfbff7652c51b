#pragma once

#include "widgets/graph/graph_pane.h"

// What is painted over a pane to point things out. The painter's origin is the pane's.

namespace levelscope {

/// The node at which the current event happens, or kNoNode.
NodeId focusNode(const Moment& moment);

void markEvent(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const LevelGeometry& geometry);
void markPick(QPainter& painter, const GraphFrame& frame, const GraphPane& pane, const LevelGeometry& geometry,
              const Pick& pick, bool isSelection);

}  // namespace levelscope
