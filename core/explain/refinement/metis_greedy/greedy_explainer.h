#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// METIS's greedy k-way refinement and balancing, whose passes are the trace's searches.
class GreedyExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
