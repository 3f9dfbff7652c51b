#pragma once

#include "base/task_control.h"
#include "trace/query/search_walk.h"

namespace levelscope {

/// The maximum walk that the run would have had with this rule. Unless it was given, it follows α.
std::uint32_t maxWalkUnder(const Trace& trace, const StoppingParameters& rule);

/// Runs one search of a trace again from its start, with the same ties and limits, and with another stopping rule,
/// whose maximum walk is maxWalkUnder(). The event numbers in the result belong to no trace.
SearchWalk rerunSearch(const std::shared_ptr<const Trace>& trace, const SearchRecord& search,
                       const StoppingParameters& rule, const TaskControl& control = {});

/// The trace up to `position`, which must have a partition, and then searches from all boundary nodes of that level
/// until one brings no improvement. A search that is under way at `position` is left out.
std::shared_ptr<const Trace> searchWholeBoundary(const std::shared_ptr<const Trace>& trace, EventIndex position,
                                                 const TaskControl& control = {});

}  // namespace levelscope
