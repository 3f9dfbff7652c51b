#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Bisection by a threshold on the Fiedler vector.
class SpectralExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
