#pragma once

#include <optional>
#include <vector>

#include "engine/edge_queue.h"
#include "events/observer.h"
#include "graph/contractible_graph.h"
#include "method/run_parameters.h"
#include "method/tie_breaking.h"

namespace levelscope {

/// Contracts the edge with the highest rating, one at a time.
///
/// Each edge belongs to one of its ends, the one that changed last, and the queue holds the best edge of each node.
/// After a contraction only the merged node is rated again: the entries of its neighbours are then too high at worst,
/// and are corrected if they ever come to the front.
class Coarsener {
public:
    Coarsener(ContractibleGraph& graph, const RunParameters& parameters, TrialSeed seed);

    /// The one of the paper's three conditions that ends coarsening now, if any.
    std::optional<Reason> endCondition();

    /// Contracts the best edge, and returns the node that stays, the one that is gone and the rating. Only after
    /// endCondition() has found none.
    struct Step {
        NodeId u;
        NodeId v;
        double rating;
    };
    Step contractBestEdge();

private:
    bool owns(NodeId node, NodeId neighbour) const {
        return changedAt_[node] > changedAt_[neighbour] ||
               (changedAt_[node] == changedAt_[neighbour] && node < neighbour);
    }
    void queueBestEdge(NodeId node);
    bool findBestEdge();
    void prefetchUpcoming() const;

    ContractibleGraph& graph_;
    const RunParameters& parameters_;
    EdgeRanks ranks_;
    EdgeQueue queue_;
    std::optional<RatedEdge> best_;
    std::vector<std::uint32_t> changedAt_;
    std::uint32_t clock_ = 0;
};

}  // namespace levelscope
