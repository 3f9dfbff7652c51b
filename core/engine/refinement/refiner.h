#pragma once

#include <span>

#include "graph/types.h"

namespace levelscope {

/// Improves the partition that it was built on, and writes an event for each change. It takes no block over its maximum
/// weight, and raises the cut only to lessen an overload.
class Refiner {
public:
    virtual ~Refiner() = default;

    /// Goes over the whole level.
    virtual void refine() = 0;

    // A refiner that follows uncontractions overrides these. Any other is built anew for each level.

    virtual void refineFrom(std::span<const NodeId> /*startNodes*/) { refine(); }
    /// Must be called after each uncontraction, with the two nodes.
    virtual void refineAround(NodeId /*u*/, NodeId /*v*/) { refine(); }
    /// Must be called after others have changed the partition.
    virtual void forgetGains() {}
};

}  // namespace levelscope
