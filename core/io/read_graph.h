#pragma once

#include <filesystem>

#include "io/graph_file.h"

namespace levelscope {

/// Reads a graph with its coordinates, if it has some. Throws FileError, and OptionError for an unknown format.
GraphFile readGraph(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace levelscope
