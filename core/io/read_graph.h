#pragma once

#include <filesystem>

#include "io/formats/graph_formats.h"

namespace levelscope {

/// As TextFile::decode, but gzip is unpacked, and a binary mesh keeps its bytes.
TextFile decodeGraphFile(std::string name, std::string bytes, const std::string& encoding = {});

/// Detects the format by the content and the ending, and looks for no other files. Throws as readGraph does.
GraphFile parseGraph(const TextFile& file, const ReadOptions& options = {});

/// Reads a graph with its coordinates, if it has some. Throws FileError, and OptionError for an unknown format,
/// encoding or column.
GraphFile readGraph(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace levelscope
