#pragma once

#include "engine/schemes/scheme.h"

namespace levelscope {

struct EngineSetup {
    Observer observer;
    TaskControl control;
    /// 0 for all cores. It never changes an event.
    unsigned threads = 0;
    /// Where it has trials, the run takes them over and goes on from there.
    ResumePoint resume;
    /// Gets the result before the observer gets the last event.
    std::function<void(const RunResult&)> beforeEnd;
};

/// Runs the method that the parameters name. Throws Cancelled, OptionError, std::runtime_error where a library fails,
/// and what the observer throws.
RunResult partitionGraph(const Graph& graph, const RunParameters& parameters, const EngineSetup& setup = {});

}  // namespace levelscope
