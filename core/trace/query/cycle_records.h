#pragma once

#include <optional>

#include "events/method_vocabulary.h"
#include "trace/trace.h"

namespace levelscope {

/// One cycle of the preset best.
struct CycleRecord {
    SpanId span = kNoSpan;
    /// From 1.
    std::uint32_t number = 0;
    CycleRole role = CycleRole::Fresh;
    std::uint64_t coarsestNodes = 0;
};

inline bool isCycle(const Trace& trace, const SpanRecord& span) {
    return trace.header.method == Method::Cycles && span.name == vocabulary::kCycleSpan;
}

/// In their order; none for a run of another scheme.
std::vector<SpanId> findCycleSpans(const Trace& trace);

std::optional<CycleRecord> cycleRecordAt(const Trace& trace, EventIndex position);

/// The node count at which the coarsening around this position ends, in a run of a preset.
std::uint64_t coarsestNodesAt(const Trace& trace, EventIndex position);

}  // namespace levelscope
