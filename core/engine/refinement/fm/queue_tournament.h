#pragma once

#include <algorithm>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The best of the moves that the blocks' queues offer, one each. An offer changes in O(log k).
class QueueTournament {
public:
    struct Offer {
        Gain gain = INT64_MIN;
        std::uint64_t rank = 0;
        /// kNoBlock for no offer, which loses against all.
        BlockId block = kNoBlock;
    };

    explicit QueueTournament(BlockId k) : k_(k) {}

    /// kNoBlock if no queue offers a move.
    BlockId winner() const { return rounds_.empty() ? kNoBlock : rounds_[1].block; }

    void enter(BlockId block, const Offer& offer) {
        if (rounds_.empty()) rounds_.resize(2 * k_);
        std::size_t place = k_ + block;
        for (rounds_[place] = offer; place > 1; place /= 2) {
            const Offer& own = rounds_[place];
            const Offer& rival = rounds_[place ^ 1];
            const Offer& better = std::pair(own.gain, own.rank) < std::pair(rival.gain, rival.rank) ? rival : own;
            Offer& above = rounds_[place / 2];
            if (better.block == above.block && better.block != block) return;
            above = better;
        }
    }

private:
    std::size_t k_;
    /// A binary tree with the blocks as its leaves. Most runs never need it.
    std::vector<Offer> rounds_;
};

}  // namespace levelscope
