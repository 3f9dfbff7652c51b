#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

// How the format of a graph file is found. These functions throw FileError.

namespace levelscope {

/// The name of the format that the file's first lines announce; empty for those that have no such mark, as METIS and
/// tables.
std::string_view announcedFormat(const TextFile& file);

/// Reads a file without a signature by its ending, or else in the format that it fits. Where it fits several, the error
/// names them.
GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options);

}  // namespace levelscope
