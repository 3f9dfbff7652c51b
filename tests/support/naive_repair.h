#pragma once

#include <optional>
#include <set>
#include <span>

#include "support/naive_state.h"

namespace levelscope::test {

/// Judges the `reassign` events of a repair, with all gains and weights recomputed at each step.
class NaiveRepair {
public:
    /// `blocks` has an entry for each input node.
    NaiveRepair(NaiveLevel level, std::vector<BlockId> blocks, std::vector<NodeWeight> limits,
                std::set<NodeId> pinned = {});

    // These take their events off the front of the list. They throw std::logic_error at a choice that the repair must
    // not make, and where it stops too soon.

    void fillEmptyBlocks(std::span<const Reassign>& events);
    /// Fills empty blocks, and then makes single moves.
    void shedToNeighbours(std::span<const Reassign>& events);
    /// The same, and then chains.
    void repairGently(std::span<const Reassign>& events);
    void shedToDistantBlocks(std::span<const Reassign>& events);
    /// The events give only the outcome of an exchange search, so that is what is judged.
    void exchange(std::span<const Reassign>& events);

    NodeWeight overload() const;

private:
    NodeWeight weightOf(BlockId block) const;
    std::size_t sizeOf(BlockId block) const;
    EdgeWeight connection(NodeId node, BlockId block) const;
    Gain gain(NodeId node, BlockId to) const { return connection(node, to) - connection(node, blocks_[node]); }
    bool fits(NodeId node, BlockId to) const { return weightOf(to) + level_.weights.at(node) <= limits_[to]; }
    bool mayLeave(NodeId node) const {
        return level_.weights.at(node) > 0 && sizeOf(blocks_[node]) > 1 && !pinned_.contains(node);
    }
    bool isOverloaded(BlockId block) const { return weightOf(block) > limits_[block]; }

    std::optional<Gain> bestShedding(const std::vector<bool>& isTarget) const;
    void followChain(std::span<const Reassign>& events);
    void expectNoBetterExchange();
    void take(std::span<const Reassign>& events);

    NaiveLevel level_;
    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> limits_;
    std::set<NodeId> pinned_;
    BlockId k_ = static_cast<BlockId>(limits_.size());
};

}  // namespace levelscope::test
