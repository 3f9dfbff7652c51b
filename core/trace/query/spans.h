#pragma once

#include "trace/trace_index.h"

namespace levelscope {

/// The innermost span of that kind around the event, or kNoSpan.
template <typename Kind>
SpanId spanAround(const TraceIndex& index, EventIndex event) {
    SpanId span = index.hasSpan<Kind>() ? index.spanAt(event) : kNoSpan;
    while (span != kNoSpan && !index.spans[span].is<Kind>()) span = index.spans[span].parent;
    return span;
}

/// Such a span is no step of the work. It lies across phases and levels, so trees and timelines look through it.
inline bool onlyRaisesLimits(const SpanRecord& span) {
    return span.is<LooseLimitsSpan>() || span.is<SetAsideSpan>();
}

/// The innermost span around the event that is a step of the work, or kNoSpan.
inline SpanId stepSpanAt(const TraceIndex& index, EventIndex event) {
    SpanId span = index.spanAt(event);
    while (span != kNoSpan && onlyRaisesLimits(index.spans[span])) span = index.spans[span].parent;
    return span;
}

/// How many steps of the work lie around the span.
inline std::uint32_t stepDepthOf(const TraceIndex& index, const SpanRecord& span) {
    std::uint32_t depth = 0;
    for (SpanId outer = span.parent; outer != kNoSpan; outer = index.spans[outer].parent)
        depth += onlyRaisesLimits(index.spans[outer]) ? 0 : 1;
    return depth;
}

/// How many components are set aside at the event.
inline NodeId componentsAsideAt(const TraceIndex& index, EventIndex event) {
    const SpanId span = spanAround<SetAsideSpan>(index, event);
    return span != kNoSpan ? index.spans[span].as<SetAsideSpan>()->components : 0;
}

/// The rounds of an UnconstrainedSpan up to and with the event: its events that lie in no inner span.
inline std::uint32_t roundsUpTo(const TraceIndex& index, SpanId rounds, EventIndex event) {
    std::uint32_t count = 0;
    const SpanRecord& span = index.spans[rounds];
    for (EventIndex within = span.begin + 1; within <= event && within != span.end; ++within)
        count += index.spanAt(within) == rounds ? 1 : 0;
    return count;
}

}  // namespace levelscope
