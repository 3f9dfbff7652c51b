#pragma once

#include <string>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Throws FileError.
GraphFile parseMetis(const TextFile& file, const ReadOptions& options = {});

/// As METIS, but the hundreds digit of the format code says that lines start with their node's number.
GraphFile parseChaco(const TextFile& file, const ReadOptions& options = {});

/// Chaco where the lines start with node numbers in the place of METIS's sizes.
GraphFile parseMetisOrChaco(const TextFile& file, const ReadOptions& options);

std::string formatMetis(const Graph& graph);

}  // namespace levelscope
