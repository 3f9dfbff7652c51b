#include "trace/query/fiedler_vector.h"

namespace levelscope {

SpanId findFiedlerSpan(const Trace& trace, EventIndex position) {
    if (!trace.index.hasSpan<FiedlerSpan>()) return kNoSpan;
    for (auto id = static_cast<SpanId>(trace.index.spans.size()); id-- > 0;) {
        const SpanRecord& span = trace.index.spans[id];
        if (span.begin <= position && span.is<FiedlerSpan>()) return span.end != kNoEvent ? id : kNoSpan;
    }
    return kNoSpan;
}

std::optional<FiedlerVector> readFiedlerVector(const Trace& trace, SpanId span) {
    const SpanRecord& record = trace.index.spans[span];
    EventReader reader(trace.events);
    const FiedlerSpan& stated = *record.as<FiedlerSpan>();
    FiedlerVector fiedler{.event = record.begin,
                          .threshold = static_cast<std::size_t>(record.end - record.begin - 1),
                          .eigenvalue = stated.eigenvalue,
                          .iterations = stated.iterations,
                          .hasConverged = stated.hasConverged};
    // The event before lists the nodes of the level.
    const Initial* level = record.begin > 0 ? reader[record.begin - 1].as<Initial>() : nullptr;
    if (level == nullptr || fiedler.threshold == 0 || fiedler.threshold >= level->blocks.size() ||
        stated.values.size() != level->blocks.size())
        return std::nullopt;
    for (std::size_t i = 0; i < stated.values.size(); ++i)
        fiedler.sorted.push_back({level->blocks[i].node, stated.values[i]});
    std::stable_sort(fiedler.sorted.begin(), fiedler.sorted.end(), [](auto a, auto b) { return a.value < b.value; });
    return fiedler;
}

}  // namespace levelscope
