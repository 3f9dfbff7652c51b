#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The allowance that coarse levels get where the blocks have no room.
class LooseLimitsExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
};

}  // namespace levelscope
