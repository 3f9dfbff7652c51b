#pragma once

#include <memory>
#include <span>

#include "engine/phase_context.h"
#include "graph/contractible_graph.h"
#include "graph/partition.h"
#include "options/refiner_seconds.h"

namespace levelscope {

/// Improves the partition that it was built on, and writes an event for each change. It never raises the cut, and
/// takes no block over its maximum weight.
class Refiner {
public:
    virtual ~Refiner() = default;

    /// Must be called after each uncontraction, with the two nodes.
    virtual void refineAround(NodeId u, NodeId v) = 0;
    /// Starts from any nodes of the current level.
    virtual void refineFrom(std::span<const NodeId> startNodes) = 0;
    /// Must be called after others have changed the partition.
    virtual void forgetGains() = 0;
};

/// For the n-level scheme: the refiner that the parameters name. The arguments must outlive it.
std::unique_ptr<Refiner> makeRefiner(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context);

/// For the other schemes: runs the refiner that the parameters name over a whole level. It takes no block over its
/// maximum weight, and raises the cut only to lessen an overload.
RefinerSeconds refineLevel(const NamedGraph& level, Partition& partition, const PhaseContext& context);

}  // namespace levelscope
