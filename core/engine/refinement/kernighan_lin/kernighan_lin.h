#pragma once

#include "engine/refinement/level_refiner.h"

namespace levelscope {

/// Improves a bisection by swaps. A pass makes the best swap of two unmarked nodes that fits until none is left, and
/// keeps the prefix with the least overload and then the lowest cut. Passes repeat until one keeps no swap.
class KernighanLin final : public LevelRefiner {
public:
    using LevelRefiner::LevelRefiner;

    void refine() override;
};

}  // namespace levelscope
