#pragma once

#include <optional>
#include <vector>

#include "engine/phase_context.h"
#include "graph/contractible_graph.h"

namespace levelscope {

struct Packing {
    std::vector<BlockId> blocks;
    /// It took little work. Otherwise ExchangeSearch, which has fewer ways to trade weight, is unlikely to find any.
    bool wasEasy = false;
};

/// Looks for blocks within the limits without regard to the edges, by trading sets of nodes between any two blocks.
///
/// A node that is too heavy for any block counts as one that just fills its own. The graph must have no contractions.
std::optional<Packing> findPacking(const ContractibleGraph& graph, std::vector<BlockId> start,
                                   const PhaseContext& context);

}  // namespace levelscope
