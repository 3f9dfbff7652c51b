#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Rounds that ignore the balance, the rebalancing after each, and the return to the best.
class UnconstrainedExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
