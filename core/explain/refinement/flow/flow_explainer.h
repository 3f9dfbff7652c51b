#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Corridors, minimum cuts and their verdicts.
class FlowExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
