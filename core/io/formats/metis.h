#pragma once

#include <string>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Throws FileError.
GraphFile parseMetis(const TextFile& file, const ReadOptions& options = {});

/// As METIS, but the hundreds digit of the format code says that lines start with their node's number.
GraphFile parseChaco(const TextFile& file, const ReadOptions& options = {});

/// Whether the lines start with node numbers where METIS would have sizes. Throws FileError for a bad header.
bool hasChacoNodeNumbers(const TextFile& file);

std::string formatMetis(const Graph& graph);

}  // namespace levelscope
