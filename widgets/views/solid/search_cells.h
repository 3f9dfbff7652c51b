#pragma once

#include <vector>

#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

/// The nodes that the current search has reached so far: those that it starts from or has moved, and the neighbours of
/// the latter. They are ascending. There are none outside a search, and in one that takes in a whole level.
std::vector<NodeId> searchCells(const Moment& moment, const VisibleNodes& level);

}  // namespace levelscope
