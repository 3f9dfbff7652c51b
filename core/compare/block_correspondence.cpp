#include "compare/block_correspondence.h"

#include <algorithm>
#include <limits>
#include <map>
#include <tuple>

namespace levelscope {
namespace {

constexpr BlockId kMostBlocksMatchedExactly = 1024;

/// The Hungarian method with potentials, on a square table of overlaps: for each row its column.
std::vector<BlockId> assignOptimally(const std::vector<std::int64_t>& overlap, BlockId size) {
    constexpr std::int64_t kFar = std::numeric_limits<std::int64_t>::max();
    std::vector<std::int64_t> rowPotential(size, 0);
    std::vector<std::int64_t> columnPotential(size + 1, 0);
    std::vector<BlockId> rowOf(size + 1, kNoBlock);  // the extra column holds the row that is being placed
    for (BlockId newRow = 0; newRow < size; ++newRow) {
        std::vector<std::int64_t> slack(size, kFar);
        std::vector<BlockId> reachedFrom(size, size);
        std::vector<char> inTree(size + 1, 0);
        BlockId column = size;
        for (rowOf[column] = newRow; rowOf[column] != kNoBlock;) {
            inTree[column] = 1;
            const BlockId row = rowOf[column];
            BlockId nearest = kNoBlock;
            for (BlockId next = 0; next < size; ++next) {
                if (inTree[next] != 0) continue;
                const std::int64_t cost =
                    -overlap[std::size_t{row} * size + next] - rowPotential[row] - columnPotential[next];
                if (cost < slack[next]) {
                    slack[next] = cost;
                    reachedFrom[next] = column;
                }
                const auto key = [&](BlockId c) { return std::pair(slack[c], rowOf[c] != kNoBlock); };
                if (nearest == kNoBlock || key(next) < key(nearest)) nearest = next;
            }
            const std::int64_t step = slack[nearest];
            for (BlockId other = 0; other <= size; ++other) {
                if (inTree[other] != 0) {
                    rowPotential[rowOf[other]] += step;
                    columnPotential[other] -= step;
                } else {
                    slack[other] -= step;
                }
            }
            column = nearest;
        }
        for (; column != size; column = reachedFrom[column]) rowOf[column] = rowOf[reachedFrom[column]];
    }
    std::vector<BlockId> columnOf(size);
    for (BlockId column = 0; column < size; ++column) columnOf[rowOf[column]] = column;
    return columnOf;
}

std::vector<BlockId> assignGreedily(std::span<const BlockId> first, std::span<const BlockId> second, BlockId size) {
    std::map<std::pair<BlockId, BlockId>, NodeId> overlap;
    for (std::size_t node = 0; node < first.size(); ++node) ++overlap[{second[node], first[node]}];
    std::vector<std::tuple<NodeId, BlockId, BlockId>> pairs;
    pairs.reserve(overlap.size());
    for (const auto& [blocks, count] : overlap) pairs.emplace_back(count, blocks.first, blocks.second);
    std::sort(pairs.rbegin(), pairs.rend());

    std::vector<BlockId> columnOf(size, kNoBlock);
    std::vector<bool> taken(size);
    for (const auto& [count, row, column] : pairs) {
        if (columnOf[row] != kNoBlock || taken[column]) continue;
        columnOf[row] = column;
        taken[column] = true;
    }
    BlockId free = 0;
    for (BlockId& column : columnOf) {
        if (column != kNoBlock) continue;
        while (taken[free]) ++free;
        column = free++;
    }
    return columnOf;
}

}  // namespace

std::vector<BlockId> matchBlocks(std::span<const BlockId> first, BlockId firstK, std::span<const BlockId> second,
                                 BlockId secondK) {
    const BlockId size = std::max(firstK, secondK);
    std::vector<BlockId> match;
    if (size <= kMostBlocksMatchedExactly) {
        std::vector<std::int64_t> overlap(std::size_t{size} * size, 0);
        for (std::size_t node = 0; node < first.size(); ++node)
            ++overlap[std::size_t{second[node]} * size + first[node]];
        match = assignOptimally(overlap, size);
    } else {
        match = assignGreedily(first, second, size);
    }
    match.resize(secondK);
    return match;
}

PartitionDifference comparePartitions(const Graph& graph, std::span<const BlockId> first,
                                      std::span<const BlockId> second, std::span<const BlockId> match) {
    PartitionDifference difference;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (first[node] != match[second[node]]) ++difference.disagreeingNodes;
    }
    graph.forEachEdge([&](const Edge& edge) {
        const bool cutInFirst = first[edge.u] != first[edge.v];
        if (cutInFirst == (second[edge.u] != second[edge.v])) return;
        (cutInFirst ? difference.onlyInFirst : difference.onlyInSecond) += edge.weight;
    });
    return difference;
}

}  // namespace levelscope
