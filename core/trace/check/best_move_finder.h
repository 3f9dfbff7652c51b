#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "graph/block_limits.h"
#include "graph/constraints.h"
#include "trace/check/plain_model.h"

namespace levelscope {

/// Keeps the moves of all unmoved boundary nodes in the order of their gains. It is told what may have changed, and
/// recomputes those nodes from the model when it is next asked.
class BestMoveFinder {
public:
    BestMoveFinder(const PlainModel& model, NodeId inputNodes, NodeBlocks fixed);

    /// The node has changed its block, or has merged or split; its neighbours' gains change with it.
    void noteChangeAround(NodeId node);
    void noteNewPartition();
    /// It is left out until forgetMoves().
    void noteMoved(NodeId node);
    void forgetMoves();

    /// The best move that fits, if its gain is above this.
    std::optional<BlockChange> findBetterThan(Gain gain, const BlockLimits& limits);
    /// The same among the moves, from one block to another, that are allowed whether they fit or not.
    std::optional<BlockChange> findBetterThan(Gain gain, const std::function<bool(BlockId, BlockId)>& allows);

private:
    void markStale(NodeId node);
    void refresh(NodeId node);
    template <typename IsOpen, typename IsEligible>
    std::optional<BlockChange> find(Gain gain, const IsOpen& isOpen, const IsEligible& isEligible);

    const PlainModel& model_;
    NodeBlocks fixed_;
    /// For each block, (−gain, node) of the moves into it.
    std::vector<std::set<std::pair<Gain, NodeId>>> movesTo_;
    /// For each node, its entries there.
    std::vector<std::vector<std::pair<BlockId, Gain>>> entries_;
    std::vector<bool> isStale_;
    std::vector<NodeId> stale_;
    std::vector<bool> hasMoved_;
    std::vector<NodeId> moved_;
    /// No node weighs less.
    NodeWeight lightest_ = INT64_MAX;
};

}  // namespace levelscope
