#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads the first graph of a DOT file, which levelscope-dot parses with Graphviz's cgraph. Throws FileError.
GraphFile parseDot(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
