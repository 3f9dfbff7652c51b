#pragma once

#include "events/resume_point.h"
#include "trace/replay/replay.h"

namespace levelscope {

/// The position from which a fork at `position` starts: within a search, the moment before that search.
EventIndex forkPosition(const Trace& trace, EventIndex position);

/// What the engine needs to go on from the replay's position, which should be a forkPosition().
ResumePoint resumePointAt(const Replay& replay);

}  // namespace levelscope
