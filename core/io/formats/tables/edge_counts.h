#pragma once

#include <optional>

#include "io/parts/node_names.h"
#include "io/text/text_file.h"

// What may stand above an edge list and count its nodes. These functions throw FileError for counts past the limits.

namespace levelscope {

struct EdgeCounts {
    /// The rows that hold them; KONECT's are comments.
    std::size_t rows = 0;
    /// The two columns number their nodes separately.
    bool isBipartite = false;
    /// Those that the counts imply, in their order.
    NodeNames nodes;
};

/// For the labels of a bipartite graph's left and right nodes.
inline constexpr std::string_view kSidePrefixes = "LR";

std::optional<EdgeCounts> findKonectHeader(const TextFile& file);

/// Nothing unless the numbers agree with the rows below. Throws FileError where they do not, and yet are too few for
/// such a row.
std::optional<EdgeCounts> findCountsRows(const TextFile& file, bool isKnownToBeNoEdge);

}  // namespace levelscope
