#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Rounds in which each node takes the block of most of its neighbours.
class LabelPropagationExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
