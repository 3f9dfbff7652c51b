#include "engine/coarsening/best_edge/edge_queue.h"

#include <algorithm>
#include <utility>

namespace levelscope {

void EdgeQueue::push(const RatedEdge& edge) {
    const auto bucket = static_cast<std::uint32_t>(edge.priority >> bitsWithinBucket_);
    if (bucket < openBucket_) {
        waiting_[bucket].push_back(edge);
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
    std::sort(sorted_.begin(), sorted_.end());
}

}  // namespace levelscope
