#pragma once

#include <string>

#include "graph/metrics.h"
#include "options/run_parameters.h"

// What cannot be had together, in words that name both sides.

namespace levelscope {

/// Why such a run cannot refine a given partition; empty if it can. whyNoConstraints() is for the other constraints.
std::string whyNoStart(const RunOptions& options);

/// Throws OptionError where the constraints do not suit the method, the graph, k or each other.
void requireFittingConstraints(const Graph& graph, const RunOptions& options);
/// Throws OptionError where the limits cannot hold the pinned nodes, or the graph.
void requireRoom(const Graph& graph, const RunParameters& parameters);

/// Why a result is over a limit, or not connected although it should be; empty for a result that meets all demands.
std::string explainShortfall(const Graph& graph, const RunParameters& parameters, const PartitionMetrics& result);

/// A sentence for an ε so large that it was probably meant as a percentage, and otherwise nothing.
std::string warnOfEpsilon(double epsilon);

}  // namespace levelscope
