#pragma once

#include "base/task_control.h"
#include "events/observer.h"
#include "events/resume_point.h"
#include "graph/partition.h"
#include "options/refiner_seconds.h"
#include "options/run_parameters.h"

namespace levelscope {

/// What a scheme is asked to do. It writes all events of the run but the last, `end`.
struct PartitionTask {
    const Graph& input;
    const RunParameters& parameters;
    const ResumePoint& resume;
    EventWriter& events;
    const TaskControl& control;
};

struct RunResult : Partition {
    /// The depth of the deepest hierarchy. METIS tells it only to an observer.
    std::uint32_t levels = 0;
    /// What the user should know about the run, or empty.
    std::string warning;
    /// Only the schemes with levels of matchings measure them.
    RefinerSeconds refinerSeconds;
};

}  // namespace levelscope
