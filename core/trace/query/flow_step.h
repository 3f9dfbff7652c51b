#pragma once

#include <array>
#include <optional>

#include "events/method_vocabulary.h"
#include "trace/trace.h"

namespace levelscope {

/// One corridor and its minimum cut, as the trace states them.
struct FlowStep {
    /// The beginning of its span, at which the corridor is known. The minimum cut is known one event later.
    EventIndex event = 0;
    /// Of the source and of the sink: the block, and the corridor's nodes in it.
    std::array<BlockId, 2> blocks{};
    std::array<NodeId, 2> widths{};
    /// The weight of the old boundary between the two blocks, and the value of the maximum flow.
    EdgeWeight boundary = 0;
    EdgeWeight flow = 0;
    FlowVerdict verdict = FlowVerdict::NoGain;
    /// The nodes that the minimum cut puts into the other block.
    std::vector<NodeId> changes;

    /// From the events that begin its two spans. Nothing if their data makes no sense for this graph.
    static std::optional<FlowStep> of(const Event& corridor, const Event& minimumCut, const Graph& graph, BlockId k);
};

/// The step that an event of the engine belongs to, if there is one.
std::optional<FlowStep> flowStepAt(const Trace& trace, EventIndex position);

/// Whether it is the span of a flow step that lowered the cut.
inline bool isWinningFlow(const SpanRecord& span) {
    return span.end != kNoEvent && span.cutAfter < span.cutBefore && span.name == vocabulary::kFlowSpan;
}

}  // namespace levelscope
