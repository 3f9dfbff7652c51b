#pragma once

#include "base/json.h"
#include "graph/constraints.h"

// The header's keys `fixed`, `start` and `connected`. The targets show there as `limits`.

namespace levelscope {

void addConstraintsToJson(const Constraints& constraints, Json& run);
/// Throws JsonError.
void readConstraintsFromJson(const Json& run, NodeId nodeCount, BlockId k, Constraints& constraints);

}  // namespace levelscope
