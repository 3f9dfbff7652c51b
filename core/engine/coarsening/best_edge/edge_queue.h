#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// The best edge of a node, as it was when both ends had these versions.
struct RatedEdge {
    double rating;
    std::uint64_t rank;
    NodeId owner;
    NodeId partner;
    std::uint32_t ownerVersion;
    std::uint32_t partnerVersion;

    bool operator<(const RatedEdge& other) const {
        // Without a branch, which sorting would mispredict half of the time.
        return (static_cast<int>(rating < other.rating) |
                (static_cast<int>(rating == other.rating) & static_cast<int>(rank < other.rank))) != 0;
    }
};

/// A priority queue for ratings that mostly fall. Edges wait unsorted in buckets of similar ratings, and a bucket is
/// sorted when its turn comes. That is far kinder to the cache than one big heap, and it shows what comes next.
class EdgeQueue {
public:
    bool empty() const { return sorted_.empty() && latecomers_.empty() && waiting_.empty(); }
    void push(const RatedEdge& edge);
    /// The queue must not be empty.
    RatedEdge pop();

    /// An edge that will probably be popped after `steps` others, if one is known.
    const RatedEdge* upcoming(std::size_t steps) const {
        return steps < sorted_.size() ? &sorted_[sorted_.size() - 1 - steps] : nullptr;
    }

private:
    /// The exponent and the first bits of the mantissa, which order positive numbers.
    static std::uint32_t bucketOf(double rating) {
        return static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(rating) >> 47);
    }
    void openNextBucket();

    std::map<std::uint32_t, std::vector<RatedEdge>> waiting_;
    /// Spares most searches in waiting_. A bucket that has been opened is never asked for again.
    std::array<std::pair<std::uint32_t, std::vector<RatedEdge>*>, 256> recent_{};
    std::uint32_t openBucket_ = UINT32_MAX;
    /// The open bucket, best last.
    std::vector<RatedEdge> sorted_;
    /// A heap of the edges that came too late for their bucket.
    std::vector<RatedEdge> latecomers_;
};

}  // namespace levelscope
