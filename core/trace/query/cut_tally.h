#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// The weight of the cut edges between two blocks, of which `first` is the lower.
struct BlockCut {
    BlockId first = 0;
    BlockId second = 0;
    EdgeWeight weight = 0;

    bool operator==(const BlockCut&) const = default;
};

/// The boundary of a partition of the input graph, and its cut by pairs of blocks. An update visits only the edges of
/// nodes that have changed their block.
class CutTally {
public:
    /// At first all nodes are in block 0.
    CutTally(const Graph& graph, BlockId k);

    void update(std::span<const BlockId> blocks);

    bool isOnBoundary(NodeId node) const { return cutEdges_[node] > 0; }
    /// Of the pairs that share an edge, the heaviest first.
    std::vector<BlockCut> cuts() const;

private:
    EdgeWeight& weightBetween(BlockId a, BlockId b);

    const Graph& graph_;
    std::uint64_t k_;
    std::vector<BlockId> blocks_;
    std::vector<NodeId> cutEdges_;
    /// By first · k + second: a table for few blocks, and a map for many.
    std::vector<EdgeWeight> table_;
    std::unordered_map<std::uint64_t, EdgeWeight> map_;
};

}  // namespace levelscope
