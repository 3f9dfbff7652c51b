#pragma once

#include <memory>

#include "engine/phase_context.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// Partitions a coarsest graph from nothing. One object serves all trials of a run, on any thread.
class InitialPartitioner {
public:
    virtual ~InitialPartitioner() = default;

    /// The result may be overloaded. It writes the events of its own work; the caller writes the `initial` event of the
    /// result.
    virtual Partition partition(const Level& coarsest, const PhaseContext& context) const = 0;
};

/// The one that the parameters name, which must outlive it.
std::unique_ptr<InitialPartitioner> makeInitialPartitioner(const Graph& input, const RunParameters& parameters);

void writeInitial(const Level& level, const Partition& partition, EventWriter& events);

}  // namespace levelscope
