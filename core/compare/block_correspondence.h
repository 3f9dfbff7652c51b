#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// For each block of `second`, the block of `first` whose colour it should take, so that as many nodes as possible have
/// the same colour on both sides. Each number below max(firstK, secondK) is used at most once.
///
/// The assignment is optimal up to 1,024 blocks, and greedy beyond.
std::vector<BlockId> matchBlocks(std::span<const BlockId> first, BlockId firstK, std::span<const BlockId> second,
                                 BlockId secondK);

struct PartitionDifference {
    NodeId disagreeingNodes = 0;
    /// The weight of the edges that only one side cuts.
    EdgeWeight onlyInFirst = 0;
    EdgeWeight onlyInSecond = 0;
};

/// `match` as matchBlocks returns it.
PartitionDifference comparePartitions(const Graph& graph, std::span<const BlockId> first,
                                      std::span<const BlockId> second, std::span<const BlockId> match);

}  // namespace levelscope
