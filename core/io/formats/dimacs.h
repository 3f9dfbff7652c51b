#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads .col, .clq and .gr files, of DIMACS and of PACE. Throws FileError.
GraphFile parseDimacs(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
