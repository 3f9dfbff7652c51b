#pragma once

#include <filesystem>
#include <string>

#include "graph/graph.h"

namespace levelscope {

/// Writes a METIS file and, where there are coordinates, an .xyz file beside it, whose path is returned. Throws
/// FileError.
std::string writeGraph(const std::filesystem::path& path, const Graph& graph, const Geometry& geometry);

}  // namespace levelscope
