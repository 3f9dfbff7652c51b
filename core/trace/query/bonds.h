#pragma once

#include <vector>

#include "trace/run_state.h"

namespace levelscope {

/// A line by which a picture ties two nodes of a pair or a cluster together.
struct Bond {
    NodeId u = 0;
    NodeId v = 0;
    bool isEdge = true;
};

/// For nodes that are about to merge: a tree on each group, of its own edges as far as those connect it. There are as
/// many bonds as merges, and the groups keep their order. It takes time linear in the input graph.
std::vector<Bond> bondsOf(const RunState& state, std::span<const Merge> merges);

}  // namespace levelscope
