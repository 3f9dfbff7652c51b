#pragma once

#include "io/graph_file.h"
#include "io/text_file.h"

namespace levelscope {

/// Reads Scotch's .grf. Throws FileError.
GraphFile parseScotchGraph(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
