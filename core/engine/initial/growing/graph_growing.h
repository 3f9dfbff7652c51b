#pragma once

#include <array>

#include "engine/phase_context.h"
#include "graph/partition.h"

namespace levelscope {

/// What a bisection aims at. Side 1 is the one that grows.
struct BisectionGoal {
    NodeWeight targetWeight = 0;
    std::array<NodeWeight, 2> maxWeights{};
};

struct GrownBisection {
    /// The nodes in the order in which they joined side 1.
    std::vector<NodeId> growth;
    /// After FM has improved the grown one.
    Partition sides;
};

/// One try of greedy graph growing: from a random node, side 1 takes the neighbour with the highest gain for as long as
/// that brings it closer to its target weight. It writes no events.
GrownBisection growBisection(const Graph& graph, const BisectionGoal& goal, const PhaseContext& context);

}  // namespace levelscope
