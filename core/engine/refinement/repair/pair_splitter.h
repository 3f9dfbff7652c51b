#pragma once

#include <functional>
#include <vector>

#include "base/random.h"
#include "graph/coarse_graph.h"
#include "graph/constraints.h"
#include "graph/partition.h"

namespace levelscope {

/// Splits the union of two connected blocks that touch into two connected blocks anew.
///
/// A region grows greedily from a random node until it covers the union. At any moment, each component of the rest
/// touches the region, so it is connected and so is all that lies outside it. These components nest and form a tree,
/// which gives the weights and the cuts of all such splits in one pass.
class PairSplitter {
public:
    /// What a split costs, from the loads of the two blocks and the change in the cut.
    using Cost = std::function<double(Load first, Load second, Gain gain)>;
    struct Split {
        std::vector<NodeId> first;
        std::vector<NodeId> second;
        Gain gain = 0;
        double cost = 0;
    };

    PairSplitter(const Level& level, const Partition& partition, NodeBlocks fixed)
        : level_(level), partition_(partition), fixed_(std::move(fixed)), places_(level.graph.nodeCount(), kOutside) {}

    /// The cheapest split that one growth offers. It has no nodes if each of them would move a pinned node.
    Split split(std::span<const NodeId> first, std::span<const NodeId> second, Random& random, const Cost& cost);
    /// The nodes and arcs that all splits so far have gone over.
    std::uint64_t work() const { return work_; }

private:
    static constexpr NodeId kOutside = kNoNode;

    /// The component of the rest that a node was in when the region took it.
    struct Branch {
        NodeId parent = 0;
        /// A shortcut towards the root.
        NodeId ancestor = 0;
        NodeWeight weight = 0;
        EdgeWeight boundary = 0;
        /// Those of the second block count up, and those of the first down.
        std::int64_t pins = 0;
    };

    EdgeWeight grow(std::span<const NodeId> first, std::span<const NodeId> second, Random& random);
    void buildTree(BlockId second);

    Level level_;
    const Partition& partition_;
    NodeBlocks fixed_;
    /// For each node of the union, where it stands in `order_`.
    std::vector<NodeId> places_;
    std::vector<NodeId> order_;
    std::vector<Branch> branches_;
    WeightTable severalWeights_;
    std::uint64_t work_ = 0;
};

}  // namespace levelscope
