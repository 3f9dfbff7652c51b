#include "graph/limited_weight.h"

#include "base/text.h"

namespace levelscope {

std::string LimitedWeight::inWeight() const {
    return number == 0 ? "" : concat(" in weight ", number);
}

LimitedWeight fullestWeight(const BlockLimits& limits, std::span<const NodeWeight> blockWeights,
                            const WeightTable& severalWeights) {
    LimitedWeight fullest{.limit = INT64_MAX};
    for (BlockId block = 0; block < blockWeights.size(); ++block) {
        for (std::size_t which = 0; which < limitCount(limits); ++which) {
            const LimitedWeight one = limitedWeight(limits, block, {blockWeights[block], severalWeights[block]}, which);
            if (one.room() < fullest.room()) fullest = one;
        }
    }
    return fullest;
}

}  // namespace levelscope
