#pragma once

#include <string>

#include "graph/types.h"
#include "io/text_file.h"

namespace levelscope {

/// Reads Scotch's .xyz (dimension, count, then "label x [y [z]]") or DIMACS 10's ("x y [z]" a line). Of three
/// dimensions, the two with the widest extent are kept. Throws FileError.
Coordinates parseXyz(const TextFile& file, NodeId nodeCount);

/// Scotch's .xyz in two dimensions.
std::string formatXyz(const Coordinates& coordinates);

}  // namespace levelscope
