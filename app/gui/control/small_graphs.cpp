#include "gui/control/small_graphs.h"

#include <algorithm>

#include "options/run_options.h"

namespace levelscope {

RunOptions withLevelsToWatch(RunOptions options, NodeId nodeCount) {
    // Beyond this, a run in the window is the one that the command line makes, whatever k is.
    constexpr NodeId kLargestSmallGraph = 1000;
    if (options.coarsestPerBlock || nodeCount > kLargestSmallGraph || options.k == 0 || options.k > nodeCount)
        return options;
    const NodeId perBlock = std::max(nodeCount / (4 * options.k), std::min(2U, nodeCount / options.k));
    if (perBlock < coarsestPerBlockOf(options)) options.coarsestPerBlock = perBlock;
    return options;
}

}  // namespace levelscope
