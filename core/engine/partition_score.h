#pragma once

#include "graph/block_limits.h"
#include "graph/partition.h"

namespace levelscope {

/// Less overload wins, then the smaller cut: the order among attempts and among trials.
struct PartitionScore {
    NodeWeight overload = 0;
    EdgeWeight cut = 0;

    static PartitionScore of(const Partition& partition, const BlockLimits& limits) {
        return {limits.overload(partition), partition.cut};
    }
    auto operator<=>(const PartitionScore&) const = default;  // NOLINT(modernize-use-nullptr): misreads <=>
};

}  // namespace levelscope
