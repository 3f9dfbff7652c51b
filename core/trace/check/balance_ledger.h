#pragma once

#include <set>
#include <vector>

#include "graph/limited_weight.h"
#include "trace/check/plain_model.h"

namespace levelscope {

/// What a search has done to the balance. It has overloaded a block that is over its limit and heavier than at the
/// search's start, both in one weight.
class BalanceLedger {
public:
    explicit BalanceLedger(const PlainModel& model) : model_(model), isTouched_(model.blockWeights().size()) {}

    void begin(BlockLimits limits);
    /// After the model has the move. Nodes that move at once are all noted before anything is asked.
    void noteMove(NodeId node, BlockId from, BlockId to);

    const BlockLimits& limits() const { return limits_; }
    const std::set<BlockId>& overloadedBlocks() const { return overloaded_; }
    bool any() const { return !overloaded_.empty(); }
    /// Whether such a move leaves an overloaded block for one that is not.
    bool relieves(BlockId from, BlockId to) const { return overloaded_.contains(from) && !overloaded_.contains(to); }
    /// Whether `to` is not yet full in any weight in which `from` is overloaded.
    bool hasRoom(BlockId from, BlockId to) const;
    /// The overload of all blocks, less that at the start.
    NodeWeight growth() const;

private:
    NodeWeight room(BlockId block, std::size_t which) const {
        return limitedWeight(limits_, block, model_.blockLoad(block), which).room();
    }
    NodeWeight added(BlockId block, std::size_t which) const { return added_[block * limitCount(limits_) + which]; }
    bool isOverloaded(BlockId block, std::size_t which) const {
        return room(block, which) < 0 && added(block, which) > 0;
    }
    void add(BlockId block, Load load, NodeWeight sign);

    const PlainModel& model_;
    BlockLimits limits_;
    /// For each block and each of its limits.
    std::vector<NodeWeight> added_;
    std::vector<bool> isTouched_;
    std::vector<BlockId> touched_;
    std::set<BlockId> overloaded_;
};

}  // namespace levelscope
