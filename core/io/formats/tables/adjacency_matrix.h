#pragma once

#include "io/formats/tables/rows.h"
#include "io/parts/graph_file.h"

namespace levelscope {

/// Reads a square table, with or without the names of its rows and its columns. Throws FileError.
GraphFile parseAdjacencyMatrix(const TextFile& file, const ReadOptions& options = {});

/// It is conclusive for a matrix that is not square too. Throws FileError.
Evidence evidenceOfAdjacencyMatrix(const TextFile& file);

}  // namespace levelscope
