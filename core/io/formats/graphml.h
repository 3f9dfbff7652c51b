#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads nodes, edges, weights, labels and positions. Throws FileError.
GraphFile parseGraphml(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
