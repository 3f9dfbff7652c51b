#pragma once

#include "trace/trace.h"

namespace levelscope {

/// The position in `other` that corresponds to one in `leader`. Two runs share no events, but along their winning
/// trials each goes down to a coarsest graph and up again, so the number of the V, the phase and the node count tell a
/// place. Within a level, the same fraction of its events is done on both sides.
EventIndex alignPosition(const Trace& leader, EventIndex position, const Trace& other);

}  // namespace levelscope
