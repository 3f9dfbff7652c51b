#pragma once

#include <span>
#include <string>

#include "graph/geometry.h"
#include "graph/graph.h"

namespace levelscope {

/// VTK's XML format for ParaView, with an array "block". A mesh gives its elements, as linear cells; any other graph
/// gives its nodes as points and its edges as lines. The geometry must not be empty.
std::string formatVtu(const Graph& graph, const Geometry& geometry, std::span<const BlockId> blocks);

}  // namespace levelscope
