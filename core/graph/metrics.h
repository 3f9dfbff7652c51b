#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"
#include "graph/partition.h"

namespace levelscope {

EdgeWeight cutWeight(const Graph& graph, std::span<const BlockId> blocks);
std::vector<NodeWeight> blockWeights(const Graph& graph, std::span<const BlockId> blocks, BlockId k);

/// The partition with these blocks, with its sums.
Partition makePartition(const Graph& graph, std::vector<BlockId> blocks, BlockId k);

/// What people judge a finished partition by.
struct PartitionMetrics {
    EdgeWeight cut = 0;
    std::vector<NodeWeight> blockWeights;
    /// By block.
    WeightTable severalWeights;
    NodeWeight heaviestBlock = 0;
    /// The heaviest block over the mean, less 1; of several weights, the worst.
    double imbalance = 0;
    NodeId boundaryNodes = 0;
    /// For each node its size times the number of other blocks that it touches, summed.
    std::uint64_t communicationVolume = 0;
    BlockId emptyBlocks = 0;
    /// Blocks that fall into more than one piece.
    BlockId disconnectedBlocks = 0;

    Load load(BlockId block) const { return {blockWeights[block], severalWeights[block]}; }
};

/// For each weight, by what fraction the fullest block is over its share. Without targets, the shares are equal.
std::vector<double> imbalances(const Graph& graph, const PartitionMetrics& metrics, std::span<const double> targets);

/// Without `sizes`, each node has the size 1.
PartitionMetrics measurePartition(const Graph& graph, std::span<const BlockId> blocks, BlockId k,
                                  std::span<const NodeSize> sizes = {});

}  // namespace levelscope
