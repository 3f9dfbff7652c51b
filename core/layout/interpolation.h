#pragma once

#include <cstdint>

#include "layout/geometry.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// Moves each node at random within a square or a cube of the given side. No force can part nodes that are in one
/// place.
template <typename V>
void jitter(std::vector<V>& positions, float side, std::uint64_t seed);

/// A smooth drawing of `level` from one of the next coarser level. The mean edge is 1 long.
template <typename V>
std::vector<V> interpolate(const SpringGraph& level, const std::vector<V>& coarse, std::uint64_t seed,
                           const TaskControl& control);

}  // namespace levelscope::layout
