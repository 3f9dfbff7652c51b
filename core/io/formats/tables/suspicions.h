#pragma once

#include "io/formats/tables/edge_columns.h"
#include "io/formats/tables/rows.h"
#include "io/parts/node_names.h"
#include "io/text/warnings.h"

// Signs that a table which could be read as an edge list does not mean what was read. `line` is its first edge's.

namespace levelscope {

/// The nodes in an edge list's first column come up again, unlike the names in a table of values, and they are no
/// fractions. Throws FileError where neither holds.
void questionNodes(const NodeNames& nodes, std::size_t rows, bool sourcesRecur, std::size_t line, Warnings& warnings);
/// Throws FileError where each row is "(u, v)", with or without a value, and so would be one node.
void refusePrintedPairs(Rows rows, const std::string& fileName);
/// Throws FileError for first rows such as "nodes 6", above nodes that are all numbers or all names.
void refuseUnlikeFirstRows(Rows rows, const EdgeColumns& columns, const std::string& fileName);
void warnOfSimilarNames(const NodeNames& nodes, Warnings& warnings);

}  // namespace levelscope
