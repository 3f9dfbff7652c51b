#pragma once

#include <optional>

#include "trace/trace.h"

namespace levelscope {

/// One corridor and its minimum cut, as the trace states them.
struct FlowStep : FlowSpan, MinimumCutSpan {
    /// The beginning of its span, at which the corridor is known. The minimum cut is known one event later.
    EventIndex event = 0;
};

/// The step that an event belongs to, if there is one.
std::optional<FlowStep> flowStepAt(const Trace& trace, EventIndex position);

/// Whether it is the span of a flow step that lowered the cut.
inline bool isWinningFlow(const SpanRecord& span) {
    return span.end != kNoEvent && span.cutAfter < span.cutBefore && span.is<FlowSpan>();
}

}  // namespace levelscope
