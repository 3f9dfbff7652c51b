#include "trace/query/cycle_records.h"

namespace levelscope {

std::vector<SpanId> findCycleSpans(const Trace& trace) {
    std::vector<SpanId> cycles;
    for (SpanId span = 0; span < trace.index.spans.size(); ++span) {
        if (trace.index.spans[span].is<CycleSpan>()) cycles.push_back(span);
    }
    return cycles;
}

std::optional<CycleRecord> cycleRecordAt(const Trace& trace, EventIndex position) {
    const std::vector<SpanRecord>& spans = trace.index.spans;
    SpanId span = trace.index.spanAt(position);
    while (span != kNoSpan && !spans[span].is<CycleSpan>()) span = spans[span].parent;
    if (span == kNoSpan) return std::nullopt;
    return CycleRecord{*spans[span].as<CycleSpan>(), span};
}

std::uint64_t coarsestNodesAt(const Trace& trace, EventIndex position) {
    const std::optional<CycleRecord> cycle = cycleRecordAt(trace, position);
    return cycle ? cycle->coarsestNodes : trace.parameters().coarsestNodes;
}

}  // namespace levelscope
