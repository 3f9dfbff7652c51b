#pragma once

#include <optional>
#include <vector>

#include "engine/phase_context.h"
#include "engine/refinement/connection_guard.h"
#include "engine/refinement/fm/search_balance.h"
#include "engine/refinement/refiner.h"
#include "graph/coarse_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// The FM algorithm in passes over a whole level, for any number of blocks. Each pass is a search: it makes the move of
/// the highest gain again and again, marks each node that has moved, and rolls back to the prefix with the least
/// overload and then the lowest cut.
///
/// Each block has a queue of the nodes that could move into it, and is skipped while the first of them does not fit.
/// The queues are heaps, since gains can be too large to number buckets by, but keep the order of gain buckets.
class PassFm final : public Refiner {
public:
    /// In place of a patience: passes go on until no move is left, and repeat until one keeps no move. A node that
    /// touches no other block is queued for the block after its own.
    static constexpr std::uint32_t kFullPasses = 0;

    /// Only boundary nodes are queued, and a pass stops after `patience` moves without an improvement. Passes repeat
    /// until one gains nothing, or less than a thousandth of the cut.
    PassFm(const Level& level, Partition& partition, BlockLimits limits, std::uint32_t patience,
           const PhaseContext& context);

    void refine() override { isFull_ ? refineFully() : refineBoundary(); }

private:
    static constexpr std::uint32_t kNone = UINT32_MAX;
    static constexpr EdgeWeight kCutPerLeastGain = 1000;

    /// A node's edge weight into another block, and its place in that block's queue.
    struct Link {
        BlockId block;
        BlockQueues::Handle handle;
        EdgeWeight weight;
    };

    struct NodeState {
        /// Into links_; kNone until the node is first needed.
        std::uint32_t firstLink = kNone;
        std::uint32_t linkCount = 0;
        /// The latest pass in which it moved.
        std::uint32_t markedIn = 0;
        EdgeWeight internal = 0;
    };

    std::span<Link> linksOf(NodeId node) { return {links_.data() + states_[node].firstLink, states_[node].linkCount}; }
    void refineFully();
    void refineBoundary();
    void load(NodeId node);
    void connect(NodeId node, BlockId block, EdgeWeight weight);
    bool touchesOtherBlock(NodeId node);
    void enqueue(NodeId node, std::uint32_t touchedAt);
    void dequeue(NodeId node);
    template <bool UpdatesQueues>
    void move(const BlockChange& change);
    BlockId targetOf(const BlockQueues::Entry& entry);
    void begin();
    /// Whether it kept a move.
    bool pass();

    Level level_;
    const Graph& graph_;
    Partition& partition_;
    SearchBalance balance_;
    PhaseContext context_;
    ConnectionGuard guard_;
    std::uint32_t patience_;
    bool isFull_ = patience_ == kFullPasses;

    BlockQueues queues_;
    MoveRanks ranks_;
    std::uint32_t passNumber_ = 0;
    std::vector<NodeState> states_;
    std::vector<Link> links_;
    /// Those whose links are known. All boundary nodes are among them.
    std::vector<NodeId> loaded_;
    std::vector<BlockChange> moves_;
    NodeWeight overload_;
};

}  // namespace levelscope
