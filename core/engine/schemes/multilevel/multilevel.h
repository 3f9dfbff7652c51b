#pragma once

#include "engine/schemes/scheme.h"

namespace levelscope {

/// The classic V: contract matchings, partition the coarsest graph, then refine and project level by level. A flat
/// method is the same without any level.
RunResult partitionMultilevel(const PartitionTask& task);

}  // namespace levelscope
