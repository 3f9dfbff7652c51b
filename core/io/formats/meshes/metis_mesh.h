#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads the mesh files of METIS 4 and 5. They do not tell the kinds of their elements, so all are polygons. Throws
/// FileError.
GraphFile parseMetisMesh(const TextFile& file, const ReadOptions& options = {});

/// Gives such a mesh the positions of its vertices, from the file of that name, and with them the kinds of its
/// elements. Throws FileError.
Geometry placeMetisMesh(Mesh mesh, std::vector<Position> positions, const std::string& fileName);

}  // namespace levelscope
