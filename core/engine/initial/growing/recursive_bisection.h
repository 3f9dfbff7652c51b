#pragma once

#include "engine/initial/initial_partitioner.h"

namespace levelscope {

/// Bisects the graph by greedy graph growing, and then each half, until there are k blocks. Of several tries at each
/// bisection, it records the one that it keeps.
class RecursiveBisection final : public InitialPartitioner {
public:
    Partition partition(const Level& level, const PhaseContext& context) const override;
};

}  // namespace levelscope
