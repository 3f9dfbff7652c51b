#include "trace/query/cut_tally.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace levelscope {
namespace {

constexpr BlockId kMostBlocksInTable = 256;

}  // namespace

CutTally::CutTally(const Graph& graph, BlockId k)
    : graph_(graph),
      k_(k),
      blocks_(graph.nodeCount(), 0),
      cutEdges_(graph.nodeCount(), 0),
      table_(k <= kMostBlocksInTable ? k * k : 0, 0) {}

EdgeWeight& CutTally::weightBetween(BlockId a, BlockId b) {
    const std::uint64_t key = std::min(a, b) * k_ + std::max(a, b);
    return table_.empty() ? map_[key] : table_[key];
}

void CutTally::update(std::span<const BlockId> blocks) {
    for (NodeId node = 0; node < blocks_.size(); ++node) {
        const BlockId to = blocks[node];
        if (blocks_[node] == to) continue;
        const BlockId from = std::exchange(blocks_[node], to);
        graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            const BlockId other = blocks_[neighbour];
            if (other != from) weightBetween(from, other) -= weight;
            if (other != to) weightBetween(to, other) += weight;
            const NodeId change = (other == from ? 1 : 0) - (other == to ? 1 : 0);
            cutEdges_[node] += change;
            cutEdges_[neighbour] += change;
        });
    }
    std::erase_if(map_, [](const auto& entry) { return entry.second == 0; });
}

std::vector<BlockCut> CutTally::cuts() const {
    std::vector<BlockCut> cuts;
    const auto add = [&](std::uint64_t key, EdgeWeight weight) {
        if (weight > 0) cuts.push_back({static_cast<BlockId>(key / k_), static_cast<BlockId>(key % k_), weight});
    };
    for (std::size_t key = 0; key < table_.size(); ++key) add(key, table_[key]);
    for (const auto& [key, weight] : map_) add(key, weight);
    std::sort(cuts.begin(), cuts.end(), [](const BlockCut& a, const BlockCut& b) {
        return std::tie(b.weight, a.first, a.second) < std::tie(a.weight, b.first, b.second);
    });
    return cuts;
}

}  // namespace levelscope
