#include "explain/initial/random/random_explainer.h"

#include "base/text.h"

namespace levelscope {

std::optional<std::string> RandomExplainer::caption(const Phrases& say) const {
    if (!say.event().is<Initial>()) return std::nullopt;
    return concat("The start is random: the ", say.nodes(),
                  " are dealt out to the blocks, whatever their edges. The cut is ", say.cut(), "; ", say.balance());
}

}  // namespace levelscope
