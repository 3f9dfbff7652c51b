#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The classic V with its matchings, and the flat methods, which have no levels.
class MultilevelExplainer : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
