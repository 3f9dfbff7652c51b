#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Contraction by rating, the trial tree, Scotch and the repairs.
class NLevelExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
