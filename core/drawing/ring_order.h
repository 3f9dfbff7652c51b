#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// An order of the items 0 to count − 1 around a circle, in which few of the chords between them cross, and heavy ones
/// least. Where it finds no better order than that of their numbers, they keep that. `chords` has the heaviest first.
std::vector<NodeId> orderOnRing(NodeId count, std::span<const Edge> chords);

}  // namespace levelscope
