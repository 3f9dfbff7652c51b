#pragma once

#include <cstdint>

#include "base/names.h"
#include "graph/graph.h"

namespace levelscope::test {

enum class WeightKind {
    /// Each weight of each node is drawn from 1 to 20.
    Random,
    /// The graph falls into 16 regions, and each weight of each region is drawn from 0 to 19.
    Regions,
    /// Each weight is 1 in some of 32 regions and 0 in the others: the first in all, the second in half of them, the
    /// third in a quarter, and so on.
    Phases,
};

inline constexpr Names<WeightKind, 3> kWeightKindNames{{"random", "regions", "phases"}};

/// The mesh with `count` weights for each node, which must be at least 2.
Graph withWeights(Graph mesh, WeightKind kind, std::size_t count, std::uint64_t seed);

}  // namespace levelscope::test
