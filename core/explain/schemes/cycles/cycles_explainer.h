#pragma once

#include "explain/schemes/multilevel/multilevel_explainer.h"

namespace levelscope {

/// The tournament of V-cycles. Within a cycle, it speaks as for a single V.
class CyclesExplainer final : public MultilevelExplainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
};

}  // namespace levelscope
