#pragma once

#include "engine/phase_context.h"
#include "graph/contractible_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// The graph at its current level, and from the coarsest level on its partition: what a scheme hands to its phases.
struct Hierarchy {
    ContractibleGraph graph;
    /// Indexed by the ids of the graph. It has no blocks during coarsening.
    Partition partition;

    bool hasPartition() const { return !partition.blocks.empty(); }

    /// Takes over a partition of graph.currentLevel().
    void adopt(Partition ofLevel);
    /// The same, with an `initial` event.
    void adoptAsInitial(const CoarseGraph& level, Partition ofLevel, EventWriter& events);

    /// Undoes the latest contraction. Both nodes stay in their block.
    ContractibleGraph::Contraction uncontract(EventWriter& events) {
        const auto pair = graph.uncontract();
        partition.blocks[pair.v] = partition.blocks[pair.u];
        if (events.isOn()) events.write({Uncontract{{graph.name(pair.u), graph.name(pair.v)}}});
        return pair;
    }
};

}  // namespace levelscope
