#pragma once

#include <filesystem>
#include <vector>

#include "graph/geometry.h"
#include "graph/graph.h"

namespace levelscope {

/// Where a graph's coordinates usually go. Empty if there are none, or if the graph goes to a stream.
std::filesystem::path coordinatesPathFor(const std::filesystem::path& path, const Geometry& geometry);

/// The files of coordinates that a graph written to `path` would replace, or would be read with although they are not
/// its own. Those that writeGraph() wrote for the graph that is there now, and that are unchanged, do not count.
std::vector<std::filesystem::path> coordinatesInTheWay(const std::filesystem::path& path,
                                                       const std::filesystem::path& coordinatesPath);

/// Writes a METIS file, with fractional weights scaled to whole ones, and the coordinates in a second file, by default
/// beside it. It removes the coordinates that are in the way, which the caller must have asked about, and those of the
/// graph that it replaces. Throws FileError.
void writeGraph(const std::filesystem::path& path, const Graph& graph, const Geometry& geometry,
                std::filesystem::path coordinatesPath = {});

}  // namespace levelscope
