#pragma once

#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// A branch of a run's tree of trials, spans, phases, levels, searches and events.
struct OutlineItem {
    enum class Kind {
        Trial,
        Span,
        Phase,
        /// From an uncontraction or a projection up to the next.
        Level,
        Search,
        Event,
        // These only gather what would be too long a list: any of the above, levels of one contraction, and events.
        Parts,
        Levels,
        Events,
    };

    Kind kind = Kind::Trial;
    EventRange range{0, -1};
    /// The innermost around it, or itself.
    TrialId trial = 0;
    SpanId span = kNoSpan;
    /// For Parts, the kind of the item whose parts they are.
    Kind whole = Kind::Trial;
};

/// No item has many more parts than this.
inline constexpr EventIndex kMostOutlineParts = 200;

/// In their order; together they cover the item's events. The root is the trial 0 with all events.
std::vector<OutlineItem> partsOf(const Trace& trace, const OutlineItem& item);

}  // namespace levelscope
