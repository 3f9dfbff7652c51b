#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads the first graph of a GML file. Throws FileError.
GraphFile parseGml(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
