#pragma once

#include "options/run_options.h"

namespace levelscope {

/// The presets stop coarsening at a size that leaves a small graph few levels or none. Where the options choose no
/// size, these make such a graph coarsen to about a quarter of its nodes.
RunOptions withLevelsToWatch(RunOptions options, NodeId nodeCount);

}  // namespace levelscope
