#pragma once

#include "base/task_control.h"
#include "events/observer.h"
#include "events/resume_point.h"
#include "graph/partition.h"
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

}  // namespace levelscope
