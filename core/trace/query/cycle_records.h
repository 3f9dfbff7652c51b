#pragma once

#include <optional>

#include "trace/trace.h"

namespace levelscope {

struct CycleRecord : CycleSpan {
    SpanId span = kNoSpan;
};

/// In their order.
std::vector<SpanId> findCycleSpans(const Trace& trace);

std::optional<CycleRecord> cycleRecordAt(const Trace& trace, EventIndex position);

/// The node count at which the coarsening around this position ends, where the header has the options.
std::uint64_t coarsestNodesAt(const Trace& trace, EventIndex position);

}  // namespace levelscope
