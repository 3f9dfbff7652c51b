#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

namespace levelscope {

/// Reads versions 2.2 and 4.1, as text or binary. Throws FileError.
GraphFile parseGmsh(const TextFile& file, const ReadOptions& options = {});

}  // namespace levelscope
