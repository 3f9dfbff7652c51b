#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads a file without a mark of its format as METIS or Chaco where all of it is consistent as such, and else as an
/// edge list. Throws FileError.
GraphFile parseMetisOrEdgeList(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
