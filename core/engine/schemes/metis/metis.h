#pragma once

#include "engine/schemes/scheme.h"

namespace levelscope {

/// METIS_PartGraphKway of the real library, in a process of its own, with the imbalance and the seed of the options.
/// Where its steps cannot be followed to its result, the events give the result alone, and the warning says why.
RunResult partitionWithMetis(const PartitionTask& task);

}  // namespace levelscope
