#pragma once

#include "engine/initial/initial_partitioner.h"

namespace levelscope {

/// Deals the nodes out in a random order, each to the block that is lightest so far. It ignores the edges.
class RandomStart final : public InitialPartitioner {
public:
    Partition partition(const Level& level, const PhaseContext& context) const override;
};

}  // namespace levelscope
