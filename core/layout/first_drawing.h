#pragma once

#include <cstdint>
#include <optional>

#include "layout/geometry.h"
#include "layout/repulsion.h"
#include "layout/spring_graph.h"

namespace levelscope::layout {

/// A clique's nodes on a circle, where no edge passes through a node.
Positions drawClique(NodeId nodeCount);

/// Draws a mesh without folding it. Fails for one that cannot be pressed flat, such as a long tube.
std::optional<Positions> drawFlat(const SpringGraph& level, int iterations, std::uint64_t seed,
                                  const TaskControl& control);

/// Draws a level that has no faces. Of several `attempts`, the least cluttered is kept; telling which
/// that is takes quadratic time.
Positions drawFreely(const SpringGraph& level, int iterations, int attempts, std::uint64_t seed,
                     const TaskControl& control);

/// Draws any level in three dimensions.
std::vector<Vector3> drawInSpace(const SpringGraph& level, Falloff falloff, int iterations, std::uint64_t seed,
                                 const TaskControl& control);

}  // namespace levelscope::layout
