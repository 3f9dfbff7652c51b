#pragma once

#include <optional>
#include <vector>

#include "base/task_control.h"
#include "engine/refinement/connections.h"
#include "graph/partition.h"
#include "options/run_parameters.h"
#include "options/tie_breaking.h"

namespace levelscope {

/// Balances a partition in which no single move fits any more, by moves and swaps. It works on a copy.
///
/// Each block has a price for a unit of weight over the limit. The blocks take turns, and each makes its cheapest
/// exchange if that costs nothing: the rise of the cut plus the prices of the change in overload. A block's price rises
/// for as long as it is overloaded, so it passes its excess on to a block that pays less, and chains of moves form.
class ExchangeSearch {
public:
    enum class Reach {
        Neighbours,
        /// An overloaded block also tries the lightest block, and one more in turn.
        AllBlocks,
    };

    /// `node` goes to the block `to`. In a swap, `partner` comes back from there.
    struct Exchange {
        NodeId node = kNoNode;
        BlockId to = kNoBlock;
        NodeId partner = kNoNode;
    };

    /// The graph must have no contractions.
    ExchangeSearch(const ContractibleGraph& graph, const Partition& start, const RunParameters& parameters,
                   TrialSeed seed, Reach reach);

    /// Whether the blocks have so few nodes that FM, which cannot swap, would find no room to refine them.
    static bool hasSmallBlocks(NodeId nodeCount, BlockId k) { return nodeCount / k <= 32; }

    /// The balanced partition of the lowest cut that it meets. If it meets none, one with no more overload than at the
    /// start, for which the cut has risen by no more than the base price.
    std::vector<BlockId> run(const TaskControl& control);
    /// For a balance that is hopeless: the search plans a fiftieth of its rounds.
    void cutShort() { plannedRounds_ /= 50; }
    bool hasFoundBalance() const { return best_.overload == 0; }

    /// One step of run(): the next block adjusts its price, and makes its cheapest exchange if that costs nothing.
    std::optional<Exchange> takeTurn();
    std::uint32_t plannedRounds() const { return plannedRounds_; }

private:
    struct Candidate {
        Gain gain;
        NodeId node;
    };
    struct Offer {
        double cost = 0;
        std::uint64_t rank = 0;
        Exchange exchange;
    };
    struct Score {
        NodeWeight overload = 0;
        EdgeWeight cut = 0;
    };

    /// A node that is too heavy for any block counts as one that just fills its own.
    NodeWeight weight(NodeId node) const {
        return node == kNoNode ? 0 : std::min(graph_.weight(node), limits_.largest());
    }
    NodeWeight room(BlockId block) const { return limits_.maxBlockWeight(block) - blockWeights_[block]; }
    NodeWeight excess(BlockId block, NodeWeight added = 0) const {
        return std::max<NodeWeight>(added - room(block), 0);
    }
    NodeWeight excessChange(BlockId block, NodeWeight added) const { return excess(block, added) - excess(block); }
    double inSteps(Gain gain) const { return static_cast<double>(gain) / static_cast<double>(cutStep_); }
    BlockId k() const { return static_cast<BlockId>(members_.size()); }

    void adjustPrice(BlockId block);
    std::vector<BlockId> partnersOf(BlockId block) const;
    void listCandidates(BlockId from, BlockId to, std::vector<Candidate>& candidates) const;
    EdgeWeight edgeBetween(NodeId u, NodeId v) const;
    Offer cheapestOffer(BlockId block);
    void make(const Exchange& exchange);
    void move(NodeId node, BlockId to);
    void keepIfBest();
    void polishBest(const TaskControl& control);

    const ContractibleGraph& graph_;
    BlockLimits limits_;
    NodeBlocks fixed_;
    EdgeWeight cutStep_;
    TrialSeed seed_;
    Reach reach_;
    bool refines_;
    std::uint32_t plannedRounds_;
    double basePrice_ = 0;
    double highestPrice_ = 0;

    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> blockWeights_;
    std::vector<std::vector<NodeId>> members_;
    std::vector<Connections> connections_;
    std::vector<double> prices_;
    /// The round from which a node may move again, so that an exchange is not undone at once.
    std::vector<std::uint32_t> freeFrom_;
    Score score_;
    std::uint32_t round_ = 0;
    BlockId turn_ = 0;
    BlockId lightest_ = 0;

    Score best_;
    std::vector<BlockId> bestBlocks_;
    std::vector<NodeId> movedSinceBest_;
    std::vector<bool> hasMovedSinceBest_;

    std::vector<Candidate> leaving_;
    std::vector<Candidate> coming_;
};

}  // namespace levelscope
