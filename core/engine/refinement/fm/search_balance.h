#pragma once

#include <algorithm>
#include <vector>

#include "engine/refinement/fm/block_queues.h"
#include "graph/block_limits.h"

namespace levelscope {

/// Chooses the next move of an FM search among those that the balance allows.
///
/// As a rule, a move must fit into its target. A search that may overload makes any move, as long as it has overloaded
/// no block. Otherwise it moves a node out of an overloaded block: to a block with room if it can, and else to any that
/// is not overloaded. Only what the search itself has put over a limit counts.
class SearchBalance {
public:
    struct Choice {
        /// Null where no move is eligible.
        const BlockQueues::Entry* entry = nullptr;
        BlockId to = kNoBlock;
    };

    SearchBalance(const Partition& partition, BlockLimits limits, bool mayOverload)
        : partition_(partition), limits_(std::move(limits)), mayOverload_(mayOverload) {
        if (mayOverload) added_.assign(partition.k() * partition.load(0).count(), 0);
    }

    const BlockLimits& limits() const { return limits_; }
    bool overloads() const { return !overloaded_.empty(); }

    /// A search that may overload asks where a node comes from, and any other where it goes.
    BlockId queueOf(BlockId from, BlockId to) const { return mayOverload_ ? from : to; }

    /// `loadOf` takes a node, and `targetOf` an entry of the queues.
    template <typename LoadOf, typename TargetOf>
    Choice choose(BlockQueues& queues, const LoadOf& loadOf, const TargetOf& targetOf) const {
        if (isPlain_) [[likely]] {
            const BlockId to = queues.bestEligible([&](NodeId node, BlockId block) {
                return partition_.blockWeights[block] + loadOf(node).weight <= limits_.maxBlockWeight(block);
            });
            return {to == kNoBlock ? nullptr : &queues.top(to), to};
        }
        if (overloads()) return chooseWayOut(queues, targetOf);
        const BlockId queue = queues.bestEligible([&](NodeId node, BlockId block) {
            return mayOverload_ || limits_.fits(block, partition_.load(block), loadOf(node));
        });
        if (queue == kNoBlock) return {};
        return {&queues.top(queue), mayOverload_ ? targetOf(queues.top(queue)) : queue};
    }

    /// After the partition has the move.
    void noteMove(BlockId from, BlockId to, Load load) {
        if (!mayOverload_) return;
        for (std::size_t which = 0; which < load.count(); ++which) {
            added_[from * load.count() + which] -= load[which];
            added_[to * load.count() + which] += load[which];
        }
        for (const BlockId block : {from, to}) {
            touched_.push_back(block);
            std::erase(overloaded_, block);
            if (anyWeight([&](std::size_t which) { return isOver(block, which); })) overloaded_.push_back(block);
        }
    }

    void beginSearch() {
        const std::size_t count = partition_.load(0).count();
        for (const BlockId block : touched_) std::fill_n(&added_[block * count], count, 0);
        touched_.clear();
        overloaded_.clear();
    }

private:
    template <typename Holds>
    bool anyWeight(const Holds& holds) const {
        for (std::size_t which = 0; which < partition_.load(0).count(); ++which) {
            if (holds(which)) return true;
        }
        return false;
    }
    NodeWeight room(BlockId block, std::size_t which) const {
        return limits_.maxLoad(block)[which] - partition_.load(block)[which];
    }
    NodeWeight added(BlockId block, std::size_t which) const {
        return added_[block * partition_.load(0).count() + which];
    }
    bool isOver(BlockId block, std::size_t which) const { return room(block, which) < 0 && added(block, which) > 0; }
    /// A block that began over its limit may take back what it has given.
    bool isFull(BlockId block, std::size_t which) const { return room(block, which) <= 0 && added(block, which) >= 0; }

    template <typename TargetOf>
    [[gnu::noinline]] Choice chooseWayOut(const BlockQueues& queues, const TargetOf& targetOf) const {
        const BlockQueues::Entry* best = nullptr;
        for (const bool needsRoom : {true, false}) {
            for (const BlockId from : overloaded_) {
                best = queues.bestWhere(from, best, [&](const BlockQueues::Entry& entry) {
                    const BlockId to = targetOf(entry);
                    return !anyWeight([&](std::size_t which) {
                        return isOver(to, which) || (needsRoom && isOver(from, which) && isFull(to, which));
                    });
                });
            }
            if (best != nullptr) return {best, targetOf(*best)};
        }
        return {};
    }

    const Partition& partition_;
    BlockLimits limits_;
    bool mayOverload_;
    /// The usual case, which has a quicker way.
    bool isPlain_ = !mayOverload_ && limits_.several().empty();
    /// For each block and each weight, what the search has brought into it.
    std::vector<NodeWeight> added_;
    std::vector<BlockId> touched_;
    std::vector<BlockId> overloaded_;
};

}  // namespace levelscope
