#pragma once

#include <optional>
#include <vector>

#include "engine/coarsening/best_edge/edge_queue.h"
#include "engine/phase_context.h"
#include "graph/contractible_graph.h"

namespace levelscope {

/// Contracts the edge with the highest rating, one at a time.
///
/// Each edge belongs to one of its ends, the one that changed last, and the queue holds the best edge of each node.
/// After a contraction only the merged node is rated again: the entries of its neighbours are then too high at worst,
/// and are corrected if they ever come to the front.
class BestEdgeCoarsener {
public:
    /// `ratingScale` turns a rating into the units of the graph's file. `places` are by name, and stand in for the
    /// names in ties, unless there are none.
    BestEdgeCoarsener(ContractibleGraph& graph, const PhaseContext& context, double ratingScale,
                      std::span<const NodeId> places);

    /// Why there can be no further level, or nothing if there can. The paper has three such conditions.
    std::optional<Reason> endCondition();
    /// Only after endCondition() has found none.
    void coarsenOneLevel();

private:
    /// All that rating an edge needs to know of its end, in one place.
    struct NodeFacts {
        NodeWeight weight;
        std::uint32_t changedAt;
        /// Its name or its place.
        NodeId tieNumber;
    };

    bool mayMerge(NodeId u, NodeId v) const;
    void queueBestEdge(NodeId node);
    bool findBestEdge();
    void prefetchUpcoming() const;

    ContractibleGraph& graph_;
    const RunParameters& parameters_;
    EventWriter& events_;
    double ratingScale_;
    /// Some edges may not be contracted, for another reason than the sums of their ends' weights.
    bool hasGroups_;
    EdgeRanks ranks_;
    EdgeQueue queue_;
    std::optional<RatedEdge> best_;
    std::pmr::vector<NodeFacts> facts_;
    /// Scratch: of each arc of one node, 0 where it does not count.
    std::vector<double> ratings_;
    std::uint32_t clock_ = 0;
};

}  // namespace levelscope
