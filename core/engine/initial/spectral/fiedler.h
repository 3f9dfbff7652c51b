#pragma once

#include <vector>

#include "base/task_control.h"
#include "graph/graph.h"

namespace levelscope {

struct FiedlerSolution {
    /// For each node, scaled so that the largest magnitude is 1.
    std::vector<float> values;
    double eigenvalue = 0;
    std::uint32_t iterations = 0;
    bool hasConverged = false;
};

/// Solves L·x = λ·C·x for the second smallest λ, where L is the Laplacian and C has the node weights on its diagonal. A
/// node of weight 0 counts as the lightest there can be. The graph must have two nodes or more.
FiedlerSolution solveFiedler(const Graph& graph, std::uint64_t seed, const TaskControl& control);

}  // namespace levelscope
