#pragma once

#include <optional>
#include <vector>

#include "engine/coarsening/best_edge/edge_queue.h"
#include "engine/coarsening/coarsener.h"
#include "engine/phase_context.h"
#include "graph/contractible_graph.h"

namespace levelscope {

/// The event of merging v into u, which is yet to be done.
void writeContraction(const ContractibleGraph& graph, NodeId u, NodeId v, Rating rating, double ratingScale, EventWriter& events);

/// Contracts the edge with the highest rating, one at a time.
///
/// Each edge belongs to one of its ends, the one that changed last, and the queue holds the best edge of each node.
/// After a contraction only the merged node is rated again: the entries of its neighbours are then too high at worst,
/// and are corrected if they ever come to the front.
class BestEdgeCoarsener final : public Coarsener {
public:
    /// `ratingScale` turns a rating into the units of the graph's file. With `regions`, which are by name, it follows
    /// SweepOrder.
    BestEdgeCoarsener(ContractibleGraph& graph, const PhaseContext& context, double ratingScale, std::span<const std::uint16_t> regions);

    /// The paper has three.
    std::optional<Reason> endCondition() override;
    void coarsenOneLevel() override;

private:
    bool owns(NodeId node, NodeId neighbour) const {
        return changedAt_[node] > changedAt_[neighbour] ||
               (changedAt_[node] == changedAt_[neighbour] && node < neighbour);
    }
    std::uint64_t priorityOf(NodeId u, NodeId v, double rating) const;
    void queueBestEdge(NodeId node);
    bool findBestEdge();
    void prefetchUpcoming() const;

    ContractibleGraph& graph_;
    const RunParameters& parameters_;
    EventWriter& events_;
    double ratingScale_;
    EdgeRanks ranks_;
    /// By id; empty where the rating alone decides.
    std::vector<std::uint16_t> regions_;
    EdgeQueue queue_;
    std::optional<RatedEdge> best_;
    std::vector<std::uint32_t> changedAt_;
    std::uint32_t clock_ = 0;
};

}  // namespace levelscope
