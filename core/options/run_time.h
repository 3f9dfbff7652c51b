#pragma once

#include <string>

#include "graph/graph.h"
#include "options/run_options.h"

namespace levelscope {

/// Two sentences where a flat method, or a flat method's refiner, may take minutes on this graph, and otherwise
/// nothing.
std::string warnOfLongRun(const Graph& graph, const RunOptions& options);

}  // namespace levelscope
