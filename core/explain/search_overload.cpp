#include "explain/search_overload.h"

namespace levelscope {

SearchOverload::SearchOverload(const RunState& state, const SearchWalk& walk, EventIndex position)
    : state_(state), limits_(walk.limits), count_(walk.limits.maxLoad(0).count()), added_(state.k() * count_, 0) {
    if (!walk.mayOverload) return;
    for (const WalkStep& step : std::span(walk.steps).first(walk.movesUpTo(position))) {
        for (std::size_t which = 0; which < count_; ++which) {
            added_[step.from * count_ + which] -= state.load(step.node)[which];
            added_[step.to * count_ + which] += state.load(step.node)[which];
        }
    }
    for (BlockId block = 0; block < state.k(); ++block) {
        if (shortageOf(block)) blocks_.push_back(block);
    }
}

NodeWeight SearchOverload::room(BlockId block, std::size_t which) const {
    return limits_.maxLoad(block)[which] - state_.blockLoad(block)[which];
}

std::optional<Shortage> SearchOverload::shortageOf(BlockId block) const {
    for (std::size_t which = 0; which < count_; ++which) {
        if (isOver(block, which))
            return Shortage{state_.blockLoad(block)[which], 0, limits_.maxLoad(block)[which],
                            count_ > 1 ? which + 1 : 0};
    }
    return std::nullopt;
}

Obstacle SearchOverload::obstacleTo(BlockId from, BlockId to) const {
    if (blocks_.empty()) return Obstacle::None;
    if (!shortageOf(from)) return Obstacle::RelievesNoBlock;
    if (shortageOf(to)) return Obstacle::TargetIsOverloaded;
    for (std::size_t which = 0; which < count_; ++which) {
        // A block that began over its limit may take back what it has given.
        if (isOver(from, which) && room(to, which) <= 0 && added(to, which) >= 0) return Obstacle::TargetIsFull;
    }
    return Obstacle::None;
}

}  // namespace levelscope
