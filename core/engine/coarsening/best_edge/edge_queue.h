#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The best edge of a node, as it was when both ends had these versions.
struct RatedEdge {
    /// It rises with the rating.
    std::uint64_t priority;
    std::uint64_t rank;
    NodeId owner;
    NodeId partner;
    std::uint32_t ownerVersion;
    std::uint32_t partnerVersion;

    bool operator<(const RatedEdge& other) const {
        return priority < other.priority || (priority == other.priority && rank < other.rank);
    }
};

/// A priority queue for ratings that mostly fall. Edges wait unsorted in buckets of similar ratings, and a bucket is
/// sorted when its turn comes. That is far kinder to the cache than one big heap, and it shows what comes next.
class EdgeQueue {
public:
    /// Priorities that differ only in so many low bits share a bucket.
    explicit EdgeQueue(int bitsWithinBucket) : bitsWithinBucket_(bitsWithinBucket) {}

    bool empty() const { return sorted_.empty() && latecomers_.empty() && waiting_.empty(); }
    void push(const RatedEdge& edge);
    /// The queue must not be empty.
    RatedEdge pop();

    /// An edge that will probably be popped after `steps` others, if one is known.
    const RatedEdge* upcoming(std::size_t steps) const {
        return steps < sorted_.size() ? &sorted_[sorted_.size() - 1 - steps] : nullptr;
    }

private:
    void openNextBucket();

    int bitsWithinBucket_;
    std::map<std::uint32_t, std::vector<RatedEdge>> waiting_;
    std::uint32_t openBucket_ = UINT32_MAX;
    /// The open bucket, best last.
    std::vector<RatedEdge> sorted_;
    /// A heap of the edges that came too late for their bucket.
    std::vector<RatedEdge> latecomers_;
};

}  // namespace levelscope
