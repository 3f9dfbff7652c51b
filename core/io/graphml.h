#pragma once

#include "io/graph_file.h"
#include "io/text_file.h"

namespace levelscope {

/// Reads nodes, edges, weights, labels and positions. Throws FileError.
GraphFile parseGraphml(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
