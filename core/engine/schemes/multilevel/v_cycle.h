#pragma once

#include <functional>
#include <optional>

#include "engine/coarsening/grouping.h"
#include "engine/initial/initial_partitioner.h"
#include "engine/schemes/scheme.h"

namespace levelscope {

struct CyclePlan {
    /// Finds the pairs or clusters of one level. Without it there are no levels.
    std::function<Grouping(const Graph&, const MergeBarriers&)> group;
    /// Makes the first partition, unless there is a start.
    const InitialPartitioner& initialPartitioner;
    /// Of the input graph, and already in the trace. No edge that it cuts is contracted, so it holds on every level.
    std::optional<Partition> start;
    /// A second partition whose cut edges are not contracted either, or empty.
    std::span<const BlockId> rival;
    /// Gets the part of the cycle that is done.
    std::function<void(double)> report;
};

/// One V: contracts level after level, partitions the coarsest graph or keeps the start, and refines level by level.
RunResult runVCycle(const Graph& input, CyclePlan plan, const PhaseContext& context);

}  // namespace levelscope
