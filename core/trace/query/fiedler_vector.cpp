#include "trace/query/fiedler_vector.h"

#include <cmath>

#include "base/text.h"
#include "events/method_vocabulary.h"
#include "trace/event_data.h"

namespace levelscope {

SpanId findFiedlerSpan(const Trace& trace, EventIndex position) {
    if (!trace.header.uses(InitialKind::Spectral)) return kNoSpan;
    for (auto id = static_cast<SpanId>(trace.index.spans.size()); id-- > 0;) {
        const SpanRecord& span = trace.index.spans[id];
        if (span.begin <= position && span.name == vocabulary::kFiedlerSpan) return span.end != kNoEvent ? id : kNoSpan;
    }
    return kNoSpan;
}

std::optional<FiedlerVector> readFiedlerVector(const Trace& trace, SpanId span) {
    const SpanRecord& record = trace.index.spans[span];
    EventReader reader(trace.events);
    const EventData data(reader[record.begin]);
    FiedlerVector fiedler{.event = record.begin,
                          .threshold = static_cast<std::size_t>(record.end - record.begin - 1),
                          .eigenvalue = data.number(vocabulary::kEigenvalue),
                          .iterations = data.count(vocabulary::kIterations),
                          .hasConverged = data.count(vocabulary::kConverged) != 0};
    // The event before lists the nodes of the level.
    const Initial* level = record.begin > 0 ? reader[record.begin - 1].as<Initial>() : nullptr;
    if (level == nullptr || fiedler.threshold == 0 || fiedler.threshold >= level->blocks.size()) return std::nullopt;
    std::string_view values = data.text(vocabulary::kValues);
    for (const Assignment entry : level->blocks) {
        const std::string_view word = values.substr(0, values.find(' '));
        values.remove_prefix(std::min(word.size() + 1, values.size()));
        const std::optional<float> value = parseNumber<float>(word);
        if (!value || !(std::abs(*value) <= 1)) return std::nullopt;
        fiedler.sorted.push_back({entry.node, *value});
    }
    std::stable_sort(fiedler.sorted.begin(), fiedler.sorted.end(), [](auto a, auto b) { return a.value < b.value; });
    return fiedler;
}

}  // namespace levelscope
