#include "explain/room.h"

#include <algorithm>

#include "base/text.h"
#include "explain/words.h"

namespace levelscope {

std::string Shortage::where() const {
    return weightNumber > 0 ? concat(" in weight ", weightNumber) : "";
}

std::string Shortage::describeExcess(WeightUnit unit) const {
    return words::weight(excess(), unit) + where();
}

std::optional<Shortage> findShortage(const BlockLimits& limits, BlockId block, Load held, Load added) {
    if (limits.fits(block, held, added)) return std::nullopt;
    const Load most = limits.maxLoad(block);
    for (std::size_t which = 0; which < most.several.size(); ++which) {
        if (added[which] > 0 && held[which] + added[which] > most[which])
            return Shortage{held[which], added[which], most[which], which + 1};
    }
    return Shortage{held.weight, added.weight, most.weight};
}

bool limitsBlocksAlike(const BlockLimits& limits) {
    const WeightTable& several = limits.several();
    for (std::size_t block = 1; block < several.rowCount(); ++block) {
        if (!std::ranges::equal(several[block], several[0])) return false;
    }
    return limits.isUniform();
}

std::vector<NodeWeight> heaviestOfEach(std::span<const NodeWeight> blockWeights, const WeightTable& severalWeights) {
    std::vector<NodeWeight> heaviest(std::max<std::size_t>(severalWeights.width(), 1), 0);
    for (BlockId block = 0; block < blockWeights.size(); ++block) {
        const Load load{blockWeights[block], severalWeights[block]};
        for (std::size_t which = 0; which < heaviest.size(); ++which)
            heaviest[which] = std::max(heaviest[which], load[which]);
    }
    return heaviest;
}

}  // namespace levelscope
