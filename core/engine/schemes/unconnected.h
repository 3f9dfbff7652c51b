#pragma once

#include <functional>

#include "engine/schemes/scheme.h"

namespace levelscope {

/// Ends a run whose blocks should be connected. If they are in pieces or overloaded, a long repair is tried. If that
/// fails too, `runScheme` repeats the run unseen and without that demand, and one `moves` goes over to its result if
/// that is better.
void connectOrGiveUp(const PartitionTask& task, RunResult& result,
                     const std::function<RunResult(const PartitionTask&)>& runScheme);

}  // namespace levelscope
