#pragma once

#include <span>
#include <string>

#include "graph/input_graph.h"
#include "io/text/line_scanner.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The line's next coordinates, up to three. Throws FileError.
Position takePosition(LineScanner& scanner, std::int64_t leastDimensions);

/// Reads Scotch's .xyz (dimension, count, then "label x [y [z]]"), DIMACS 10's or Chaco's ("x y [z]" a line) or a
/// DIMACS .co file, which may name nodes by the graph's labels. Throws FileError.
Geometry parseXyz(const TextFile& file, NodeId nodeCount, std::span<const std::string> labels = {});
/// The same, exactly as the file has them.
std::vector<Position> parsePositions(const TextFile& file, NodeId nodeCount, std::span<const std::string> labels = {});

/// Scotch's .xyz, in three dimensions if the geometry has them. Nodes go by their numbers, unless the labels would be
/// taken for those.
std::string formatXyz(const Geometry& geometry, std::span<const std::string> labels = {});

}  // namespace levelscope
