#pragma once

#include "events/observer.h"
#include "graph/coarse_graph.h"

namespace levelscope {

/// Records an initial partitioning that starts with all nodes in block 0, and lets other blocks grow node by node.
class GrowthLog {
public:
    /// Opens the span of the initial partitioning, which finish() closes.
    GrowthLog(const Level& level, EventWriter& events);

    void grow(NodeId node, BlockId to);
    /// One `moves` event, unless no node changes its block.
    void moveAtOnce(std::span<const Assignment> assignments);
    void finish() { events_.write({SpanEnd()}); }

private:
    Gain move(NodeId node, BlockId to);

    Level level_;
    EventWriter& events_;
    std::vector<BlockId> blocks_;
};

}  // namespace levelscope
