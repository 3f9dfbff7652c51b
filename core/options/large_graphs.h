#pragma once

#include <cstddef>

#include "graph/types.h"

// On a large graph the n-level method minds the cache and the memory. Stored traces rely on these numbers.

namespace levelscope {

/// A graph with more nodes is large. If it gains by renumbering, its ties go by localityOrder().
inline constexpr NodeId kMostNodesOfSmallGraph = 65536;

/// In a large graph, trials wait for a level with no more edges than this, since each of them works on a copy. A
/// network keeps most of its edges while it loses its nodes.
inline constexpr std::size_t kMostEdgesOfTrial = 500'000;

}  // namespace levelscope
