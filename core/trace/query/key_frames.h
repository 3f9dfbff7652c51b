#pragma once

#include <vector>

#include "trace/trace.h"

namespace levelscope {

/// About `count` positions that tell the story of a range of events, its two ends included.
///
/// Where the events are few, all are taken. Otherwise trials that lose within the range are left out, and frames are
/// spread evenly over the logarithm of the node count, since equal factors look like equal steps; where the node count
/// hardly changes, or changes by levels of clusters, evenly over the events and one for each such level.
std::vector<EventIndex> chooseKeyFrames(const Trace& trace, EventRange range, std::size_t count);

/// The events in a range that bring a matching or a Fiedler vector: each a picture of its own, which is there for one
/// event only.
std::vector<EventIndex> findStills(const Trace& trace, EventRange range);

}  // namespace levelscope
