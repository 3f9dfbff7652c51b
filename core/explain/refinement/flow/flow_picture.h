#pragma once

#include "explain/moment.h"
#include "trace/query/flow_step.h"

namespace levelscope {

/// A flow step laid out on its level, from the state before its nodes move. All nodes are those of the level.
struct FlowPicture {
    enum class Part : std::uint8_t { Elsewhere, Source, SourceCorridor, SinkCorridor, Sink };

    /// Of the source and of the sink.
    std::array<BlockId, 2> blocks{};
    /// By input node; right for those that exist.
    std::vector<Part> parts;
    /// A node well inside the source, and one inside the sink; kNoNode where there is none.
    std::array<NodeId, 2> terminals{kNoNode, kNoNode};
    std::vector<Edge> oldBoundary;

    // These are empty until the minimum cut is known.
    std::vector<NodeId> changes;
    std::vector<Edge> newBoundary;
    /// The other edges within the corridor that a maximum flow fills, from u to v. There may be other maximum flows. It
    /// is empty too where the corridor is so large that finding them would stall a window.
    std::vector<Edge> saturated;
};

/// Nothing unless the event begins one of the two spans of a flow step.
std::optional<FlowPicture> flowPictureAt(const Moment& moment);

}  // namespace levelscope
