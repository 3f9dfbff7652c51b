#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The values that ReadOptions::format takes.
std::vector<std::string_view> graphFormatNames();
// The one of those that a name or an alias stands for, and what people call it. These throw OptionError.
std::string_view graphFormatName(std::string_view name);
std::string_view graphFormatTitle(std::string_view name);

/// As TextFile::decode, but gzip is unpacked, and a binary mesh keeps its bytes.
TextFile decodeGraphFile(std::string name, std::string bytes, const std::string& encoding = {});

/// Detects the format by the content, and looks for no other files. Throws as readGraph does.
GraphFile parseGraph(const TextFile& file, const ReadOptions& options = {});

/// Reads a graph with its coordinates, if it has some. Throws FileError, and OptionError for an unknown format,
/// encoding or column.
GraphFile readGraph(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace levelscope
