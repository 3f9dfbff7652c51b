#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads Scotch's .grf. Throws FileError.
GraphFile parseScotchGraph(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
