#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads a file without a signature by its ending, or else in the first format that it fits. Where it fits several, a
/// warning or the error names them. Throws FileError.
GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
