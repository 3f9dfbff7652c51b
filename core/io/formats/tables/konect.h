#pragma once

#include <array>
#include <optional>

#include "graph/types.h"
#include "io/text/text_file.h"

namespace levelscope {

/// What the comments say that an edge list of KONECT starts with.
struct KonectHeader {
    /// Its two columns number their nodes separately.
    bool isBipartite = false;
    /// Of those two sides; 0 where they are not given.
    std::array<NodeId, 2> nodes{};
};

/// Throws FileError where the counts are past the limits.
std::optional<KonectHeader> findKonectHeader(const TextFile& file);

}  // namespace levelscope
