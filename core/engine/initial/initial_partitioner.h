#pragma once

#include "engine/phase_context.h"
#include "graph/partition.h"

namespace levelscope {

/// Partitions a coarsest graph from nothing. One object serves all trials of a run, on any thread.
class InitialPartitioner {
public:
    virtual ~InitialPartitioner() = default;

    /// The result may be overloaded. It writes the events of its own work; the caller writes the `initial` event.
    virtual Partition partition(const Graph& coarsest, const PhaseContext& context) const = 0;
};

}  // namespace levelscope
