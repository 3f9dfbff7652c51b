#pragma once

#include <optional>

#include "graph/types.h"
#include "io/text/row_scanner.h"

namespace levelscope {

/// Rows above an edge list that count its nodes, its edges or both.
struct CountsRows {
    std::size_t rows = 1;
    std::size_t line = 0;
    /// Where the nodes are numbered, and the counts say up to what; otherwise 0.
    NodeId nodes = 0;
    NodeId base = 1;
};

/// Nothing unless the numbers agree with the rows below. Throws FileError where they do not, and yet are
/// too few for such a row.
std::optional<CountsRows> findCountsRows(const TextFile& file, bool isKnownToBeNoEdge);

}  // namespace levelscope
