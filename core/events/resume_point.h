#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "events/event_types.h"

namespace levelscope {

/// A moment of one run from which another can go on. All nodes are numbered as in the input graph.
struct ResumePoint {
    /// The whole run, then each trial that is open within it.
    struct OpenTrial {
        std::uint32_t seed = 0;
        /// As far as they still stand.
        std::vector<Merge> contractions;
    };

    std::vector<OpenTrial> trials;
    /// For each input node, or empty during coarsening.
    std::vector<BlockId> blocks;
    /// Made before anything else.
    std::vector<std::pair<NodeId, BlockId>> movesByHand;
    /// Where the first search starts. A trace that is resumed in mid-level names the pair that split last.
    std::vector<NodeId> searchFrom;
};

}  // namespace levelscope
