#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads a file without a mark of its format: as METIS, Chaco or Scotch where all of it is consistent as such, else in
/// the other layout that it fits best. Throws FileError.
GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
