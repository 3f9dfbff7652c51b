#pragma once

#include <optional>
#include <vector>

#include "engine/phase_context.h"
#include "engine/refinement/connections.h"
#include "engine/refinement/repair/packing.h"
#include "engine/refinement/repair/split_search.h"
#include "engine/refinement/split_test.h"
#include "graph/partition.h"

namespace levelscope {

/// Repairs what the paper leaves to luck: blocks over the limit, empty ones, and ones in pieces. Each move is a
/// `reassign` event.
class Rebalancer {
public:
    Rebalancer(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context);

    /// Sheds weight across block borders only, which keeps blocks in one piece. What is left over may still go at a
    /// finer level. Where blocks must be connected, it joins their pieces first, and splits none.
    void repairGently();
    /// The same for blocks that must be connected. Returns whether they are, and are balanced.
    bool repairConnected(SplitEffort effort);
    /// Whether either has left a block in pieces.
    bool hasLeftStrays() const { return hasLeftStrays_; }

    // These two are for the input graph, where it is now or never. A thorough repair leaves connected blocks
    // overloaded rather than split them, so that they lose against a trial that meets both demands.

    /// Where all nodes weigh the same, a block with room takes any of them, even one that does not touch it.
    void repairEqualWeights();
    /// Where they do not, it may take swaps. Returns whether there was anything to repair.
    bool repairByExchanges();

    void fillEmptyBlocks();
    void reassign(NodeId node, BlockId to, Reason reason);

private:
    struct Offer {
        Gain gain;
        NodeId node;
        BlockId to;

        auto operator<=>(const Offer&) const = default;  // NOLINT(modernize-use-nullptr): misreads <=>
    };
    /// The nodes of one block that touch another, best gain last.
    struct Border {
        BlockId to;
        std::vector<NodeId> nodes;
    };
    using Borders = std::vector<std::vector<Border>>;

    bool isOverloaded(BlockId block) const { return room(block) < 0; }
    NodeWeight room(BlockId block) const {
        return parameters_.limits.maxBlockWeight(block) - partition_.blockWeights[block];
    }
    bool isBalanced() const;
    bool isThorough() const { return parameters_.options.thoroughRepair == Departure::Auto; }
    PhaseContext context() const { return {parameters_, seed_, events_, control_}; }
    bool isPinned(NodeId node) const { return parameters_.constraints().fixed.has(graph_.name(node)); }
    bool canLeave(NodeId node) const {
        return graph_.weight(node) > 0 && blockSizes_[partition_.blocks[node]] > 1 && !isPinned(node);
    }
    bool splits(NodeId node) { return keepsConnection_ && splitTest_.wouldSplit(graph_, partition_.blocks, node); }
    bool keepsBothConnected(NodeId node, BlockId to);

    std::vector<BlockId> blocksOfLevel() const;
    void connectBlocks();
    void splitAnew(SplitEffort effort);
    bool balanceConnectedBlocks();
    void shedAcrossBorders();
    void shedSeveralWeights(bool isLastChance);

    std::optional<Offer> bestOffer(NodeId node, BlockId distantBlock);
    void shed(bool toDistantBlocks);
    Borders findBorders();
    bool pushAlongChain(BlockId source, Borders& borders);
    bool isHopeless(const std::optional<Packing>& packing) const;
    void changeTo(const std::vector<BlockId>& blocks);

    const ContractibleGraph& graph_;
    Partition& partition_;
    const RunParameters& parameters_;
    TrialSeed seed_;
    EventWriter& events_;
    const TaskControl& control_;
    std::vector<NodeId> nodes_;
    std::vector<NodeId> blockSizes_;
    Connections connections_;
    bool keepsConnection_;
    bool hasLeftStrays_ = false;
    SplitTest splitTest_;
};

}  // namespace levelscope
