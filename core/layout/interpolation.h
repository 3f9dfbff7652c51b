#pragma once

#include <cstdint>

#include "layout/geometry.h"
#include "layout/level.h"

namespace levelscope::layout {

/// Moves each node at random within a square of the given side. No force can part nodes that are in one place.
void jitter(Positions& positions, float side, std::uint64_t seed);

/// A smooth drawing of `level` from one of the next coarser level. The mean edge is 1 long.
Positions interpolate(const Level& level, const Positions& coarse, std::uint64_t seed, const TaskControl& control);

}  // namespace levelscope::layout
