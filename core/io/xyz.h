#pragma once

#include <string>

#include "graph/input_graph.h"
#include "io/text_file.h"

namespace levelscope {

/// Reads Scotch's .xyz (dimension, count, then "label x [y [z]]"), DIMACS 10's ("x y [z]" a line) or a DIMACS .co
/// file. Of three dimensions, the two with the widest extent are kept. Throws FileError.
Coordinates parseXyz(const TextFile& file, NodeId nodeCount);

/// The same, for a file that may name nodes by the graph's labels.
Coordinates parseCoordinates(const TextFile& file, const InputGraph& input);

/// Scotch's .xyz in two dimensions.
std::string formatXyz(const Coordinates& coordinates);

}  // namespace levelscope
