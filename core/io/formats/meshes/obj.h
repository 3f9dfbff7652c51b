#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads the vertices and faces of a Wavefront OBJ file. Throws FileError.
GraphFile parseObj(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
