#pragma once

#include <optional>

#include "events/event_types.h"

namespace levelscope {

/// Makes the graph that it was built on smaller, a level at a time, and writes an event for each.
class Coarsener {
public:
    virtual ~Coarsener() = default;

    /// Why there can be no further level, or nothing if there can.
    virtual std::optional<Reason> endCondition() = 0;
    /// Only after endCondition() has found none.
    virtual void coarsenOneLevel() = 0;
};

}  // namespace levelscope
