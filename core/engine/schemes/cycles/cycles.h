#pragma once

#include "engine/schemes/scheme.h"

namespace levelscope {

/// A tournament of V-cycles. Its leaves partition the graph from nothing, each on other levels. Wherever two trials
/// meet, a further cycle combines them: it contracts no edge that either one cuts, and refines the better.
RunResult partitionInCycles(const PartitionTask& task);

}  // namespace levelscope
