#include "engine/coarsening/best_edge/edge_queue.h"

#include <algorithm>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "base/threads.h"

namespace levelscope {
namespace {

void sortEdges(std::vector<RatedEdge>::iterator first, std::vector<RatedEdge>::iterator last) {
    boost::sort::pdqsort_branchless(first, last);
}

}  // namespace

void EdgeQueue::push(const RatedEdge& edge) {
    const std::uint32_t bucket = bucketOf(edge.rating);
    if (bucket < openBucket_) {
        auto& [known, edges] = recent_[bucket % recent_.size()];
        if (edges == nullptr || known != bucket) std::tie(known, edges) = std::pair(bucket, &waiting_[bucket]);
        edges->push_back(edge);
    } else {
        latecomers_.push_back(edge);
        std::push_heap(latecomers_.begin(), latecomers_.end());
    }
}

RatedEdge EdgeQueue::pop() {
    if (sorted_.empty() && latecomers_.empty()) openNextBucket();
    const bool isLatecomer = !latecomers_.empty() && (sorted_.empty() || sorted_.back() < latecomers_.front());
    if (isLatecomer) std::pop_heap(latecomers_.begin(), latecomers_.end());
    std::vector<RatedEdge>& source = isLatecomer ? latecomers_ : sorted_;
    const RatedEdge edge = source.back();
    source.pop_back();
    return edge;
}

void EdgeQueue::openNextBucket() {
    auto best = waiting_.extract(std::prev(waiting_.end()));
    openBucket_ = best.key();
    sorted_ = std::move(best.mapped());
    constexpr std::size_t kWorthTwoThreads = 20'000;
    if (sorted_.size() < kWorthTwoThreads) return sortEdges(sorted_.begin(), sorted_.end());
    // Isolated, so that this thread takes on no other trial while it waits.
    tbb::this_task_arena::isolate([&] {
        const auto middle = sorted_.begin() + std::ssize(sorted_) / 2;
        std::nth_element(sorted_.begin(), middle, sorted_.end());
        forEachInParallel(
            2, [&](int half) { half == 0 ? sortEdges(sorted_.begin(), middle) : sortEdges(middle, sorted_.end()); });
    });
}

}  // namespace levelscope
