#pragma once

#include <array>
#include <vector>

#include "engine/phase_context.h"
#include "engine/refinement/refiner.h"
#include "engine/refinement/split_test.h"
#include "events/event_details.h"
#include "graph/flow/corridor.h"
#include "graph/flow/flow_network.h"
#include "graph/partition.h"

namespace levelscope {

/// Replaces the boundary between two adjacent blocks by a minimum cut through a corridor around it. The corridor starts
/// wider than the balance allows, and narrows until a minimum cut fits or none is smaller than the boundary.
class FlowRefiner final : public Refiner {
public:
    FlowRefiner(const Level& level, Partition& partition, const PhaseContext& context);

    /// Goes over the adjacent blocks in rounds, again where the cut has fallen.
    void refine() override;
    bool hasMoved() const { return hasMoved_; }

private:
    /// One of the two blocks: first the source's, then the sink's.
    struct Bank {
        BlockId block = 0;
        /// Those that touch the other block, ascending.
        std::vector<NodeId> boundary;
        /// Its part of the widest corridor. The first `width` of them are still in it, and weigh `weight`.
        std::vector<NodeId> corridor;
        NodeId width = 0;
        NodeWeight weight = 0;
        /// The place of its first node in the network.
        NodeId firstPlace = 0;
    };

    std::vector<std::pair<BlockId, BlockId>> adjacentPairs(const std::vector<bool>& isActive);
    const std::vector<NodeId>& boundaryOf(BlockId block);
    NodeWeight room(BlockId block) const;
    /// Whether the cut has fallen.
    bool refinePair(BlockId source, BlockId sink);
    void layOutCorridor();
    EdgeWeight weighBypass() const;
    NodeWeight findMostBalancedCut();
    FlowVerdict judge(EdgeWeight flow, NodeWeight shift);
    bool overloadsOneOfSeveralWeights() const;
    bool splitsBlock();
    bool narrow(NodeWeight shift);
    void record(EdgeWeight flow, FlowVerdict verdict) const;
    BlockId otherBlock(NodeId node) const { return banks_[partition_.blocks[node] == banks_[0].block ? 1 : 0].block; }
    void carryOut(Gain gain);

    Level level_;
    const Graph& graph_;
    Partition& partition_;
    PhaseContext context_;
    CorridorGrower grower_;
    FlowNetwork network_;
    SplitTest splitTest_;
    /// For each block, its boundary nodes, among others while it is stale.
    std::vector<std::vector<NodeId>> boundaries_;
    std::vector<bool> isStale_;
    bool hasMoved_ = false;

    std::array<Bank, 2> banks_;
    std::vector<NodeId> corridor_;
    /// The weight of the edges between the two blocks, and of those among them that lie outside the widest corridor.
    EdgeWeight boundaryWeight_ = 0;
    EdgeWeight bypass_ = 0;
    /// The nodes that the minimum cut puts into the other block.
    std::vector<NodeId> changes_;
};

}  // namespace levelscope
