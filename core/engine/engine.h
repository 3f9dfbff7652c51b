#pragma once

#include "base/task_control.h"
#include "events/observer.h"
#include "events/resume_point.h"
#include "graph/partition.h"
#include "options/run_parameters.h"

namespace levelscope {

struct EngineSetup {
    Observer observer;
    TaskControl control;
    /// 0 for all cores. It never changes an event.
    unsigned threads = 0;
    /// Where it has trials, the run takes them over and goes on from there.
    ResumePoint resume;
};

/// Runs the scheme that the preset names. Throws Cancelled, and what the observer throws.
Partition partitionGraph(const Graph& graph, const RunParameters& parameters, const EngineSetup& setup = {});

}  // namespace levelscope
