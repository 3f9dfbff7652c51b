#pragma once

#include <functional>

#include "engine/schemes/scheme.h"

namespace levelscope {

/// Runs a scheme while the small components are pinned to blocks whose limits are raised by their weight, so that the
/// rest of the graph has all the room. Then packs them into the room that it has left.
RunResult runWithComponentsAside(const PartitionTask& task, const std::function<RunResult(const PartitionTask&)>& run);

}  // namespace levelscope
