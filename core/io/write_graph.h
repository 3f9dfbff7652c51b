#pragma once

#include <filesystem>

#include "graph/geometry.h"
#include "graph/graph.h"

namespace levelscope {

/// Where writeGraph() puts the coordinates. Empty if there are none, or if the graph goes to a stream.
std::filesystem::path coordinatesPathFor(const std::filesystem::path& path, const Geometry& geometry);

/// Writes a METIS file, with fractional weights scaled to whole ones, and an .xyz file beside it. Throws FileError.
void writeGraph(const std::filesystem::path& path, const Graph& graph, const Geometry& geometry);

}  // namespace levelscope
