#include "trace/query/cycle_records.h"

#include "trace/event_data.h"

namespace levelscope {

std::vector<SpanId> findCycleSpans(const Trace& trace) {
    std::vector<SpanId> cycles;
    for (SpanId span = 0; span < trace.index.spans.size(); ++span) {
        if (isCycle(trace, trace.index.spans[span])) cycles.push_back(span);
    }
    return cycles;
}

std::optional<CycleRecord> cycleRecordAt(const Trace& trace, EventIndex position) {
    const std::vector<SpanRecord>& spans = trace.index.spans;
    SpanId span = trace.index.spanAt(position);
    while (span != kNoSpan && !isCycle(trace, spans[span])) span = spans[span].parent;
    if (span == kNoSpan) return std::nullopt;
    const EventData data(EventReader(trace.events)[spans[span].begin]);
    return CycleRecord{span, data.count(vocabulary::kCycleNumber),
                       kCycleRoleNames.find(data.text(vocabulary::kCycleRole)).value_or(CycleRole::Fresh),
                       data.count(vocabulary::kCoarsestNodes)};
}

std::uint64_t coarsestNodesAt(const Trace& trace, EventIndex position) {
    const std::optional<CycleRecord> cycle = cycleRecordAt(trace, position);
    return cycle ? cycle->coarsestNodes : trace.parameters().coarsestNodes;
}

}  // namespace levelscope
