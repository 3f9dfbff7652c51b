#pragma once

#include <vector>

#include "explain/room.h"
#include "trace/query/search_walk.h"

namespace levelscope {

/// Why the balance keeps a queued move from being the next.
enum class Obstacle : std::uint8_t {
    None,
    /// The first node of its queue does not fit, whether or not that is this one.
    QueueIsSkipped,
    /// These three come up while a search has overloaded a block.
    RelievesNoBlock,
    TargetIsOverloaded,
    /// It yields only to moves into blocks with room.
    TargetIsFull
};

/// The blocks that a search has overloaded so far: over a limit, in a weight of which they have more than at its start.
/// A search that may not overload has none.
class SearchOverload {
public:
    /// The state is that at the position, which comes before the search's rollback.
    SearchOverload(const RunState& state, const SearchWalk& walk, EventIndex position);

    /// Ascending.
    const std::vector<BlockId>& blocks() const { return blocks_; }
    /// In the first weight in which the search has overloaded the block, if it has.
    std::optional<Shortage> shortageOf(BlockId block) const;
    Obstacle obstacleTo(BlockId from, BlockId to) const;

private:
    NodeWeight room(BlockId block, std::size_t which) const;
    NodeWeight added(BlockId block, std::size_t which) const { return added_[block * count_ + which]; }
    bool isOver(BlockId block, std::size_t which) const { return room(block, which) < 0 && added(block, which) > 0; }

    const RunState& state_;
    const BlockLimits& limits_;
    std::size_t count_;
    /// For each block and each weight, what the search has brought into it.
    std::vector<NodeWeight> added_;
    std::vector<BlockId> blocks_;
};

}  // namespace levelscope
