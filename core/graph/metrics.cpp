#include "graph/metrics.h"

#include <algorithm>

#include "graph/pieces.h"

namespace levelscope {
EdgeWeight cutWeight(const Graph& graph, std::span<const BlockId> blocks) {
    EdgeWeight cut = 0;
    graph.forEachEdge([&](const Edge& edge) { cut += blocks[edge.u] != blocks[edge.v] ? edge.weight : 0; });
    return cut;
}

std::vector<NodeWeight> blockWeights(const Graph& graph, std::span<const BlockId> blocks, BlockId k) {
    std::vector<NodeWeight> weights(k, 0);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) weights[blocks[node]] += graph.nodeWeight(node);
    return weights;
}

Partition makePartition(const Graph& graph, std::vector<BlockId> blocks, BlockId k) {
    Partition partition{{}, blockWeights(graph, blocks, k), cutWeight(graph, blocks)};
    partition.blocks = std::move(blocks);
    return partition;
}

PartitionMetrics measurePartition(const Graph& graph, std::span<const BlockId> blocks, BlockId k) {
    PartitionMetrics metrics;
    metrics.cut = cutWeight(graph, blocks);
    metrics.blockWeights = blockWeights(graph, blocks, k);
    metrics.heaviestBlock = *std::max_element(metrics.blockWeights.begin(), metrics.blockWeights.end());
    if (graph.totalNodeWeight() > 0) {
        metrics.imbalance =
            static_cast<double>(metrics.heaviestBlock) * k / static_cast<double>(graph.totalNodeWeight()) - 1;
    }

    std::vector<NodeId> lastTouchedBy(k, kNoNode);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const std::uint64_t volumeBefore = metrics.communicationVolume;
        lastTouchedBy[blocks[node]] = node;
        for (const NodeId neighbour : graph.neighbours(node)) {
            if (lastTouchedBy[blocks[neighbour]] != node) ++metrics.communicationVolume;
            lastTouchedBy[blocks[neighbour]] = node;
        }
        if (metrics.communicationVolume > volumeBefore) ++metrics.boundaryNodes;
    }

    std::vector<NodeId> pieceCounts(k, 0);
    for (const Pieces::Piece& piece : findPieces(graph, blocks, k).all) ++pieceCounts[piece.block];
    for (const NodeId pieces : pieceCounts) {
        if (pieces == 0) ++metrics.emptyBlocks;
        if (pieces > 1) ++metrics.disconnectedBlocks;
    }
    return metrics;
}

}  // namespace levelscope
