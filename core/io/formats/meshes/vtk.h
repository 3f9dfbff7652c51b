#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads any data set of the legacy format, as text or binary. Throws FileError.
GraphFile parseVtk(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
