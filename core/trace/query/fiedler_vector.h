#pragma once

#include <optional>
#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// The Fiedler vector of one level, as the trace states it.
struct FiedlerVector {
    struct Entry {
        NodeId node;
        float value;
    };

    /// The event that brings it. Each of the next `threshold` events moves one more node of `sorted` to block 1.
    EventIndex event = 0;
    std::size_t threshold = 0;
    /// By rising value.
    std::vector<Entry> sorted;
    double eigenvalue = 0;
    std::uint32_t iterations = 0;
    bool hasConverged = false;

    /// How many nodes the sweep has passed.
    std::size_t sweptAt(EventIndex position) const {
        return static_cast<std::size_t>(
            std::clamp<EventIndex>(position - event, 0, static_cast<EventIndex>(threshold)));
    }
};

/// The span of the latest one that is known at this position, or kNoSpan. A run that is being recorded has it only when
/// its sweep is over.
SpanId findFiedlerSpan(const Trace& trace, EventIndex position);

/// Nothing where the data does not fit the level.
std::optional<FiedlerVector> readFiedlerVector(const Trace& trace, SpanId span);

}  // namespace levelscope
