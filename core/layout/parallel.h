#pragma once

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "graph/types.h"

namespace levelscope::layout {

/// Calls visit(node) for each node. A call may write only what belongs to its node, so that the result does not
/// depend on how the range is split.
template <typename Visit>
void forEachNode(NodeId count, const Visit& visit) {
    constexpr NodeId kGrain = 256;
    const auto visitRange = [&](const tbb::blocked_range<NodeId>& range) {
        for (NodeId node = range.begin(); node != range.end(); ++node) visit(node);
    };
    const tbb::blocked_range<NodeId> all(0, count, kGrain);
    if (all.is_divisible()) {
        tbb::parallel_for(all, visitRange);
    } else {
        visitRange(all);
    }
}

}  // namespace levelscope::layout
