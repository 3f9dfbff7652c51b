#pragma once

#include "engine/schemes/scheme.h"

namespace levelscope {

/// n-GP of Osipov and Sanders: one contraction a level, a local search after each uncontraction, and a tree of trials.
RunResult partitionNLevel(const PartitionTask& task);

}  // namespace levelscope
