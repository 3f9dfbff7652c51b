#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The graph is the pattern of the matrix plus its transpose, without the diagonal. Throws FileError.
GraphFile parseMatrixMarket(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
