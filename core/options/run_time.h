#pragma once

#include <string>

#include "graph/graph.h"
#include "options/run_options.h"

namespace levelscope {

/// Two sentences where a flat method is likely to take a minute or more on this graph, and otherwise nothing.
std::string warnOfLongRun(const Graph& graph, const RunOptions& options);

}  // namespace levelscope
