#pragma once

#include "widgets/render/labels.h"
#include "widgets/views/pane/graph_pane.h"

// What is painted over a pane to point things out. The painter's origin is the pane's.

namespace levelscope {

/// Its words keep off the `insets`, which are painted over the pane later. Returns what labels must keep off.
Clearance markEvent(QPainter& painter, const GraphFrame& frame, const GraphPane& pane,
                    const std::vector<QRectF>& insets);

/// The pinned nodes; of thousands in sight, a sample.
void markPins(QPainter& painter, const GraphFrame& frame, const GraphPane& pane);

/// The hover, and the selection with its neighbours. Returns whether any neighbours are marked.
bool markPicks(QPainter& painter, const GraphFrame& frame, const GraphPane& pane);

}  // namespace levelscope
