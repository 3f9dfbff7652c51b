#pragma once

#include <string>

#include "io/graph_file.h"
#include "io/text_file.h"

namespace levelscope {

/// Throws FileError.
GraphFile parseMetis(const TextFile& file, const ReadOptions& options = {});

std::string formatMetis(const Graph& graph);

}  // namespace levelscope
