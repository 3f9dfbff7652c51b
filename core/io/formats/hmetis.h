#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads an hMETIS file whose nets have two pins, and refuses any other as a hypergraph. Throws FileError.
GraphFile parseHmetis(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
