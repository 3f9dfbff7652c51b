#pragma once

#include <vector>

#include "engine/refinement/fm/queue_tournament.h"
#include "graph/types.h"

namespace levelscope {

/// The paper's priority queues P_B, one for each block B, of the nodes that could move there.
class BlockQueues {
public:
    /// Names one node in one queue. Handles count up from 0 until clear().
    using Handle = std::uint32_t;

    struct Entry {
        Gain gain;
        std::uint64_t rank;
        NodeId node;
        Handle handle;

        bool operator<(const Entry& other) const {
            return gain < other.gain || (gain == other.gain && rank < other.rank);
        }
    };

    explicit BlockQueues(BlockId k) : queues_(k), tournament_(k) {}

    /// The queue must not be empty.
    const Entry& top(BlockId block) const { return queues_[block].heap.front(); }

    /// The block with the best first entry among those for which fits(node, block) holds, or kNoBlock.
    template <typename Fits>
    BlockId bestEligible(const Fits& fits) {
        constexpr std::size_t kMostScanned = 32;
        if (usedBlocks_.size() > kMostScanned) return playTournament(fits);
        BlockId best = kNoBlock;
        for (const BlockId block : usedBlocks_) {
            if (queues_[block].heap.empty() || (best != kNoBlock && top(block) < top(best))) continue;
            if (fits(top(block).node, block)) best = block;
        }
        return best;
    }

    /// The best entry of a queue for which holds(entry), if it is better than `best`, which may be null; else `best`.
    template <typename Holds>
    const Entry* bestWhere(BlockId block, const Entry* best, const Holds& holds, std::size_t position = 0) const {
        const Heap& heap = queues_[block].heap;
        if (position >= heap.size() || (best != nullptr && heap[position] < *best)) return best;
        if (holds(heap[position])) return &heap[position];
        return bestWhere(block, bestWhere(block, best, holds, 2 * position + 1), holds, 2 * position + 2);
    }

    /// Must be called when what fits into the block has changed.
    void noteChange(BlockId block) {
        if (enteredCount_ == 0 || !queues_[block].entered) [[likely]]
            return;
        queues_[block].entered = false;
        changedBlocks_.push_back(block);
    }

    Handle insert(BlockId block, NodeId node, Gain gain, std::uint64_t rank) {
        Queue& queue = queues_[block];
        if (!queue.used) usedBlocks_.push_back(block);
        queue.used = true;
        noteChange(block);
        const auto handle = static_cast<Handle>(positions_.size());
        positions_.emplace_back();
        queue.heap.emplace_back();
        siftUp(queue.heap, queue.heap.size() - 1, {gain, rank, node, handle});
        return handle;
    }

    void addToGain(BlockId block, Handle handle, Gain change) {
        noteChange(block);
        Heap& heap = queues_[block].heap;
        Entry entry = heap[positions_[handle]];
        entry.gain += change;
        if (change > 0) {
            siftUp(heap, positions_[handle], entry);
        } else {
            siftDown(heap, positions_[handle], entry);
        }
    }

    void update(BlockId block, Handle handle, Gain gain, std::uint64_t rank) {
        noteChange(block);
        Heap& heap = queues_[block].heap;
        const std::size_t position = positions_[handle];
        replace(heap, position, {gain, rank, heap[position].node, handle});
    }

    void remove(BlockId block, Handle handle) {
        noteChange(block);
        Heap& heap = queues_[block].heap;
        const std::size_t hole = positions_[handle];
        const Entry last = heap.back();
        heap.pop_back();
        if (hole < heap.size()) replace(heap, hole, last);
    }

    void clear() {
        for (; enteredCount_ > 0; --enteredCount_) tournament_.enter(usedBlocks_[enteredCount_ - 1], {});
        for (const BlockId block : usedBlocks_) {
            queues_[block].heap.clear();
            queues_[block].used = queues_[block].entered = false;
        }
        changedBlocks_.clear();
        usedBlocks_.clear();
        positions_.clear();
    }

private:
    using Heap = std::vector<Entry>;
    struct Queue {
        Heap heap;
        bool used = false;
        /// The tournament has its present offer.
        bool entered = false;
    };

    /// A search that meets a hub uses as many queues as the hub touches blocks, and a move changes few of them.
    template <typename Fits>
    [[gnu::noinline]] BlockId playTournament(const Fits& fits) {
        for (; enteredCount_ < usedBlocks_.size(); ++enteredCount_)
            changedBlocks_.push_back(usedBlocks_[enteredCount_]);
        for (const BlockId block : changedBlocks_) {
            const bool isEligible = !queues_[block].heap.empty() && fits(top(block).node, block);
            tournament_.enter(block, isEligible ? QueueTournament::Offer{top(block).gain, top(block).rank, block}
                                                : QueueTournament::Offer{});
            queues_[block].entered = true;
        }
        changedBlocks_.clear();
        return tournament_.winner();
    }

    void place(Heap& heap, std::size_t position, const Entry& entry) {
        heap[position] = entry;
        positions_[entry.handle] = static_cast<std::uint32_t>(position);
    }

    void replace(Heap& heap, std::size_t position, const Entry& entry) {
        if (heap[position] < entry) {
            siftUp(heap, position, entry);
        } else {
            siftDown(heap, position, entry);
        }
    }

    void siftUp(Heap& heap, std::size_t hole, const Entry& entry) {
        for (; hole > 0 && heap[(hole - 1) / 2] < entry; hole = (hole - 1) / 2) place(heap, hole, heap[(hole - 1) / 2]);
        place(heap, hole, entry);
    }

    void siftDown(Heap& heap, std::size_t hole, const Entry& entry) {
        for (std::size_t child = 2 * hole + 1; child < heap.size(); hole = child, child = 2 * hole + 1) {
            if (child + 1 < heap.size() && heap[child] < heap[child + 1]) ++child;
            if (!(entry < heap[child])) break;
            place(heap, hole, heap[child]);
        }
        place(heap, hole, entry);
    }

    std::vector<Queue> queues_;
    std::vector<BlockId> usedBlocks_;
    std::vector<std::uint32_t> positions_;
    QueueTournament tournament_;
    /// So many of the used blocks have been in the tournament.
    std::size_t enteredCount_ = 0;
    std::vector<BlockId> changedBlocks_;
};

}  // namespace levelscope
