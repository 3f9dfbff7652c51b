#include "trace/query/cycle_records.h"

#include "trace/query/spans.h"

namespace levelscope {

std::vector<SpanId> findCycleSpans(const Trace& trace) {
    std::vector<SpanId> cycles;
    for (SpanId span = 0; span < trace.index.spans.size(); ++span) {
        if (trace.index.spans[span].is<CycleSpan>()) cycles.push_back(span);
    }
    return cycles;
}

std::optional<CycleRecord> cycleRecordAt(const Trace& trace, EventIndex position) {
    const SpanId span = spanAround<CycleSpan>(trace.index, position);
    if (span == kNoSpan) return std::nullopt;
    return CycleRecord{*trace.index.spans[span].as<CycleSpan>(), span};
}

std::uint64_t coarsestNodesAt(const Trace& trace, EventIndex position) {
    const std::optional<CycleRecord> cycle = cycleRecordAt(trace, position);
    return cycle ? cycle->coarsestNodes : trace.parameters().coarsestNodes;
}

}  // namespace levelscope
