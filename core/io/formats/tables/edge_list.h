#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads an edge a row, as SNAP, NetworkX and spreadsheets write them. Throws FileError.
GraphFile parseEdgeList(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
