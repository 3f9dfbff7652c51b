#pragma once

#include <functional>

#include "base/task_control.h"
#include "compare/experiments/experiment.h"

namespace levelscope {

/// Times can be compared: runs are not recorded, only one goes at a time, and the settings take turns, so that a
/// machine whose speed drifts favours none. Throws OptionError before it starts, or Cancelled.
std::vector<ExperimentRun> runExperiment(const Graph& graph, const Experiment& experiment,
                                         const TaskControl& control = {},
                                         const std::function<void(const ExperimentRun&)>& onRun = {});

}  // namespace levelscope
