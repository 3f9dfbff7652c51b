#pragma once

#include "engine/coarsening/grouping.h"

namespace levelscope {

/// Size-constrained label propagation. Each node begins as a cluster of its own. In a few rounds, the nodes take turns,
/// and each joins the cluster with the highest ω²/c among those that have room for it, where ω is its edge weight into
/// the cluster and c the weight of the cluster. Unlike a matching, this gathers all leaves of a hub at once.
Grouping clusterByLabels(const Graph& graph, const MergeBarriers& barriers, const RunParameters& parameters,
                         std::uint64_t seed);

}  // namespace levelscope
