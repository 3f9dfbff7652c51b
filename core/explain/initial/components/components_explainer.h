#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// For a graph of several components: the attempts that go component by component, and the small ones that wait.
class ComponentsExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
};

}  // namespace levelscope
