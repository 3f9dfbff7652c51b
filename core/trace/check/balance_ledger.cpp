#include "trace/check/balance_ledger.h"

#include <algorithm>
#include <utility>

namespace levelscope {

void BalanceLedger::begin(BlockLimits limits) {
    for (const BlockId block : touched_) {
        std::fill_n(&added_[block * limitCount(limits_)], limitCount(limits_), 0);
        isTouched_[block] = false;
    }
    touched_.clear();
    overloaded_.clear();
    limits_ = std::move(limits);
    added_.resize(isTouched_.size() * limitCount(limits_), 0);
}

void BalanceLedger::noteMove(NodeId node, BlockId from, BlockId to) {
    add(from, model_.load(node), -1);
    add(to, model_.load(node), 1);
}

void BalanceLedger::add(BlockId block, Load load, NodeWeight sign) {
    if (!isTouched_[block]) touched_.push_back(block);
    isTouched_[block] = true;
    overloaded_.erase(block);
    for (std::size_t which = 0; which < limitCount(limits_); ++which) {
        added_[block * limitCount(limits_) + which] += sign * limitedPart(limits_, load, which);
        if (isOverloaded(block, which)) overloaded_.insert(block);
    }
}

bool BalanceLedger::hasRoom(BlockId from, BlockId to) const {
    for (std::size_t which = 0; which < limitCount(limits_); ++which) {
        // A block that began over its limit may take back what it has given.
        if (isOverloaded(from, which) && room(to, which) <= 0 && added(to, which) >= 0) return false;
    }
    return true;
}

NodeWeight BalanceLedger::growth() const {
    NodeWeight sum = 0;
    for (const BlockId block : touched_) {
        for (std::size_t which = 0; which < limitCount(limits_); ++which) {
            const NodeWeight excess = -room(block, which);
            sum += std::max<NodeWeight>(excess, 0) - std::max<NodeWeight>(excess - added(block, which), 0);
        }
    }
    return sum;
}

}  // namespace levelscope
