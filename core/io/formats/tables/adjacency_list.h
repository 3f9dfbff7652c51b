#pragma once

#include "io/formats/tables/rows.h"
#include "io/parts/graph_file.h"

namespace levelscope {

/// Reads a node a row, and after it its neighbours, as NetworkX and Gephi write them. Throws FileError.
GraphFile parseAdjacencyList(const TextFile& file, const ReadOptions& options = {});

/// Throws FileError.
Evidence evidenceOfAdjacencyList(const TextFile& file);

}  // namespace levelscope
