#include "trace/query/flow_step.h"

#include "events/node_list.h"
#include "trace/event_data.h"

namespace levelscope {

std::optional<FlowStep> FlowStep::of(const Event& corridor, const Event& minimumCut, const Graph& graph, BlockId k) {
    const EventData place(corridor);
    const EventData result(minimumCut);
    const std::optional<FlowVerdict> verdict = kFlowVerdictNames.find(result.text(vocabulary::kVerdict));
    const std::array blocks{place.count(vocabulary::kSourceBlock), place.count(vocabulary::kSinkBlock)};
    if (!verdict || blocks[0] == blocks[1] || std::max(blocks[0], blocks[1]) >= k) return std::nullopt;
    return FlowStep{.blocks = blocks,
                    .widths = {place.count(vocabulary::kSourceWidth), place.count(vocabulary::kSinkWidth)},
                    .boundary = result.weight(vocabulary::kBoundary, graph.units().edge),
                    .flow = result.weight(vocabulary::kFlow, graph.units().edge),
                    .verdict = *verdict,
                    .changes = parseNodeList(result.text(vocabulary::kChanges), graph.nodeCount())};
}

std::optional<FlowStep> flowStepAt(const Trace& trace, EventIndex position) {
    if (!trace.header.uses(RefinerKind::Flow)) return std::nullopt;
    const std::vector<SpanRecord>& spans = trace.index.spans;
    SpanId span = trace.index.spanAt(position);
    if (span != kNoSpan && spans[span].name == vocabulary::kMinimumCutSpan) span = spans[span].parent;
    if (span == kNoSpan || spans[span].name != vocabulary::kFlowSpan || spans[span].begin == trace.lastEvent() ||
        spans[span].cutBefore == kNoCut)
        return std::nullopt;
    // An event lasts only until its reader goes on.
    EventReader first(trace.events);
    EventReader second(trace.events);
    const EventIndex begin = spans[span].begin;
    std::optional<FlowStep> step = FlowStep::of(first[begin], second[begin + 1], trace.graph(), trace.parameters().k());
    if (step) step->event = begin;
    return step;
}

}  // namespace levelscope
