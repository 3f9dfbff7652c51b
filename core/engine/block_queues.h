#pragma once

#include <vector>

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

    explicit BlockQueues(BlockId k) : queues_(k) {}

    /// The blocks whose queues have been used; some may be empty again.
    const std::vector<BlockId>& usedBlocks() const { return usedBlocks_; }
    const Entry* top(BlockId block) const {
        return queues_[block].heap.empty() ? nullptr : &queues_[block].heap.front();
    }

    Handle insert(BlockId block, NodeId node, Gain gain, std::uint64_t rank) {
        Queue& queue = queues_[block];
        if (!queue.used) usedBlocks_.push_back(block);
        queue.used = true;
        const auto handle = static_cast<Handle>(positions_.size());
        positions_.emplace_back();
        queue.heap.emplace_back();
        siftUp(queue.heap, queue.heap.size() - 1, {gain, rank, node, handle});
        return handle;
    }

    void addToGain(BlockId block, Handle handle, Gain change) {
        Heap& heap = queues_[block].heap;
        Entry entry = heap[positions_[handle]];
        entry.gain += change;
        if (change > 0) {
            siftUp(heap, positions_[handle], entry);
        } else {
            siftDown(heap, positions_[handle], entry);
        }
    }

    void remove(BlockId block, Handle handle) {
        Heap& heap = queues_[block].heap;
        const std::size_t hole = positions_[handle];
        const Entry last = heap.back();
        heap.pop_back();
        if (hole == heap.size()) return;
        if (heap[hole] < last) {
            siftUp(heap, hole, last);
        } else {
            siftDown(heap, hole, last);
        }
    }

    void clear() {
        for (const BlockId block : usedBlocks_) {
            queues_[block].heap.clear();
            queues_[block].used = false;
        }
        usedBlocks_.clear();
        positions_.clear();
    }

private:
    using Heap = std::vector<Entry>;
    struct Queue {
        Heap heap;
        bool used = false;
    };

    void place(Heap& heap, std::size_t position, const Entry& entry) {
        heap[position] = entry;
        positions_[entry.handle] = static_cast<std::uint32_t>(position);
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
};

}  // namespace levelscope
