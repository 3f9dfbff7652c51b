#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads the vertices and faces of a Wavefront OBJ file. Throws FileError.
GraphFile parseObj(const TextFile& file, const ReadOptions& options = {});

/// A line that ends in a backslash goes on in the next. Blank lines make up for those, so the others keep their
/// numbers.
std::string joinContinuedLines(std::string_view text);

}  // namespace levelscope
