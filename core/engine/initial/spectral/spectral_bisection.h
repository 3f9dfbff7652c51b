#pragma once

#include "engine/initial/initial_partitioner.h"

namespace levelscope {

/// Sorts the nodes by their values in the Fiedler vector. Those up to a threshold form block 1: the threshold with the
/// least overload, and then the lowest cut. It makes no more than two blocks.
class SpectralBisection final : public InitialPartitioner {
public:
    Partition partition(const Level& level, const PhaseContext& context) const override;
};

}  // namespace levelscope
