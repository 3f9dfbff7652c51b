#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The values that ReadOptions::format takes.
std::vector<std::string_view> graphFormatNames();

/// Detects the format by the content, and looks for no other files. Throws as readGraph does.
GraphFile parseGraph(const TextFile& file, const ReadOptions& options = {});

/// Reads a graph with its coordinates, if it has some. Throws FileError, and OptionError for an unknown format.
GraphFile readGraph(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace levelscope
