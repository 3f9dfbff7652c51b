#pragma once

#include "base/json.h"
#include "graph/input_graph.h"

namespace levelscope {

/// Reads the `graph` object of a text trace's header. What it repairs goes to `repairs`. Throws JsonError.
InputGraph graphFromJson(const Json& json, Geometry& geometry, std::vector<std::string>& repairs);

}  // namespace levelscope
