#pragma once

#include <cstdint>

#include "graph/graph.h"

namespace levelscope {

/// 1 − mean(r)² / mean(r²), where r is drawn distance over hop distance, for all connected pairs from 24 random source
/// nodes. It does not depend on scale, and is 0 for a drawing that is true to all distances.
double layoutStress(const Graph& graph, const Coordinates& coordinates, std::uint64_t seed = 1);

/// The pairs of edges that cross; those that only touch or overlap do not count. A tangled drawing takes quadratic
/// time.
std::uint64_t countCrossings(const Graph& graph, const Coordinates& coordinates);

}  // namespace levelscope
