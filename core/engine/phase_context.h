#pragma once

#include "base/task_control.h"
#include "events/observer.h"
#include "options/run_parameters.h"
#include "options/tie_breaking.h"

namespace levelscope {

/// What a coarsener, an initial partitioner or a refiner works with, apart from its graph.
struct PhaseContext {
    const RunParameters& parameters;
    /// All of its ties must follow from this, so that a run can be repeated.
    TrialSeed seed;
    EventWriter& events;
    const TaskControl& control;
};

}  // namespace levelscope
