#include "trace/query/flow_step.h"

namespace levelscope {

std::optional<FlowStep> flowStepAt(const Trace& trace, EventIndex position) {
    const std::vector<SpanRecord>& spans = trace.index.spans;
    SpanId span = trace.index.spanAt(position);
    if (span != kNoSpan && spans[span].is<MinimumCutSpan>()) span = spans[span].parent;
    if (span == kNoSpan || span + 1 == spans.size()) return std::nullopt;
    const SpanRecord& outer = spans[span];
    const SpanRecord& inner = spans[span + 1];
    if (!outer.is<FlowSpan>() || !inner.is<MinimumCutSpan>() || inner.begin != outer.begin + 1 ||
        outer.cutBefore == kNoCut)
        return std::nullopt;
    return FlowStep{*outer.as<FlowSpan>(), *inner.as<MinimumCutSpan>(), outer.begin};
}

}  // namespace levelscope
