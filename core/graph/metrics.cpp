#include "graph/metrics.h"

#include <algorithm>
#include <utility>

#include "graph/pieces.h"

namespace levelscope {
namespace {

void measureBoundary(const Graph& graph, std::span<const BlockId> blocks, std::span<const NodeSize> sizes,
                     PartitionMetrics& metrics) {
    std::vector<NodeId> lastTouchedBy(metrics.blockWeights.size(), kNoNode);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        std::uint64_t touchedBlocks = 0;
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            if (blocks[neighbour] == blocks[node]) return;
            if (node < neighbour) metrics.cut += weight;
            if (std::exchange(lastTouchedBy[blocks[neighbour]], node) != node) ++touchedBlocks;
        });
        metrics.communicationVolume += touchedBlocks * (sizes.empty() ? 1 : sizes[node]);
        if (touchedBlocks > 0) ++metrics.boundaryNodes;
    }
}

void countPieces(const Graph& graph, std::span<const BlockId> blocks, PartitionMetrics& metrics) {
    std::vector<NodeId> counts(metrics.blockWeights.size(), 0);
    for (const Pieces::Piece& piece : findPieces(graph, blocks, static_cast<BlockId>(counts.size())).all)
        ++counts[piece.block];
    metrics.emptyBlocks = static_cast<BlockId>(std::count(counts.begin(), counts.end(), 0));
    metrics.disconnectedBlocks =
        static_cast<BlockId>(std::count_if(counts.begin(), counts.end(), [](NodeId count) { return count > 1; }));
}

}  // namespace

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
    Partition partition{
        {}, blockWeights(graph, blocks, k), cutWeight(graph, blocks), graph.severalWeights().sumBy(blocks, k)};
    partition.blocks = std::move(blocks);
    return partition;
}

std::vector<double> imbalances(const Graph& graph, const PartitionMetrics& metrics, std::span<const double> targets) {
    const auto k = static_cast<BlockId>(metrics.blockWeights.size());
    std::vector<double> all(graph.totalLoad().count(), 0);
    for (std::size_t which = 0; which < all.size(); ++which) {
        const auto total = static_cast<double>(std::max<NodeWeight>(graph.totalLoad()[which], 1));
        for (BlockId block = 0; block < k; ++block) {
            const auto weight = static_cast<double>(metrics.load(block)[which]);
            const double fill = targets.empty() ? weight * k / total : weight / (targets[block] * total);
            all[which] = std::max(all[which], fill - 1);
        }
    }
    return all;
}

PartitionMetrics measurePartition(const Graph& graph, std::span<const BlockId> blocks, BlockId k,
                                  std::span<const NodeSize> sizes) {
    PartitionMetrics metrics;
    metrics.blockWeights = blockWeights(graph, blocks, k);
    metrics.severalWeights = graph.severalWeights().sumBy(blocks, k);
    metrics.heaviestBlock = *std::max_element(metrics.blockWeights.begin(), metrics.blockWeights.end());
    metrics.imbalance = std::ranges::max(imbalances(graph, metrics, {}));
    measureBoundary(graph, blocks, sizes, metrics);
    countPieces(graph, blocks, metrics);
    return metrics;
}

}  // namespace levelscope
