#pragma once

#include <deque>
#include <queue>
#include <tuple>
#include <vector>

#include "base/random.h"
#include "engine/phase_context.h"
#include "engine/refinement/connections.h"
#include "engine/refinement/split_test.h"
#include "graph/coarse_graph.h"

namespace levelscope {

/// Puts overloads and cuts on one scale: an overload counts in typical nodes of its weight, and a cut in mean edges.
class OverloadScale {
public:
    explicit OverloadScale(const Graph& graph);

    double inNodes(NodeWeight weight, std::size_t which) const {
        return static_cast<double>(weight) * nodesPerWeight_[which];
    }
    double inEdges(EdgeWeight weight) const { return static_cast<double>(weight) * edgesPerWeight_; }
    /// Of all blocks in all weights.
    double overload(const Partition& partition, const WeightTable& limits) const;
    /// The cut, plus `price` edges for each node of overload.
    double cost(const Partition& partition, const WeightTable& limits, double price) const {
        return inEdges(partition.cut) + price * overload(partition, limits);
    }

private:
    std::vector<double> nodesPerWeight_;
    double edgesPerWeight_;
};

/// FM passes that lower the cut plus a price for the overload. Each weight of each block has its own price, which rises
/// after every pass that leaves it over its limit. An overload thus moves on to blocks and weights where it is still
/// cheap, until it finds room. It writes no events, and leaves no block empty.
class PricedSearch {
public:
    struct Plan {
        /// Nodes also leave blocks that have had no overload.
        bool refines = false;
        bool keepsConnection = false;
        NodeBlocks fixed;
    };

    /// `limits` has a row for each block.
    PricedSearch(const Level& level, Partition& partition, const WeightTable& limits, Plan plan,
                 const PhaseContext& context);

    /// Pays at most so many edges to be rid of an overload of one node, and in proportion more for a larger one.
    void improve(double mostPrice);
    /// Pays any price. It leaves the least overload that it has met, and gives up when that has stopped falling.
    void balance();

private:
    static constexpr std::uint32_t kNone = UINT32_MAX;

    /// How the prices change after a pass.
    struct Pricing {
        /// The factor for those of weights within their limits.
        double fall;
        double mostStep;
        double mostPrice;
    };
    struct Offer {
        /// The gain in edges, plus the fall in the price of the overload.
        double profit = 0;
        BlockId to = kNoBlock;
    };
    struct NodeState {
        /// Into connections_, once it has been needed.
        std::uint32_t slot = kNone;
        /// In its block's candidates.
        std::uint32_t position = kNone;
        std::uint32_t markedIn = 0;
        std::uint32_t queuedIn = 0;
        double queuedProfit = 0;
    };
    struct Block {
        NodeId size = 0;
        /// The latest pass in which its nodes could leave.
        std::uint32_t openIn = 0;
        /// Its boundary nodes, and some others.
        std::vector<NodeId> candidates;
        std::size_t nextRated = 0;
    };
    struct Step {
        NodeId node;
        BlockId from;
    };

    NodeWeight excess(BlockId block, std::size_t which) const {
        return partition_.severalWeights[block][which] - limits_[block][which];
    }
    double overload() const { return scale_.overload(partition_, limits_); }
    bool isOverloaded(BlockId block) const;
    Connections& connectionsOf(NodeId node);
    void list(NodeId node);
    void unlist(NodeId node);
    void move(NodeId node, BlockId to);
    void rollBackTo(std::size_t stepCount);

    double priceIn(BlockId block, NodeId node, bool joins) const;
    Offer bestOffer(NodeId node);
    void enqueue(NodeId node);
    void open(BlockId block);
    void enqueueAround(NodeId node);
    void chooseDistantBlocks();
    void listInnerNodes();
    void beginPass();
    bool pass();
    void kick();
    NodeId takeBestNode();
    bool makeMoves(NodeId first);
    bool changePrices(const Pricing& pricing);

    Level level_;
    const Graph& graph_;
    Partition& partition_;
    const WeightTable& limits_;
    Plan plan_;
    const TaskControl& control_;
    Random random_;
    OverloadScale scale_;
    /// For each block and each weight, in edges for a node of overload.
    std::vector<double> prices_;
    std::vector<NodeState> states_;
    std::vector<Block> blocks_;
    std::deque<Connections> connections_;
    SplitTest splitTest_;
    bool goesFar_ = false;
    /// Those that a node may go to without touching them.
    std::vector<BlockId> distantBlocks_;
    /// Of equal profits, the latest comes first.
    std::priority_queue<std::tuple<double, std::uint64_t, NodeId>> queue_;
    std::uint32_t passNumber_ = 0;
    std::uint64_t ratingCount_ = 0;
    /// The moves since the best partition.
    std::vector<Step> steps_;
};

}  // namespace levelscope
