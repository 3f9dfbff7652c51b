#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The localized FM search, whose queues can be rebuilt exactly.
class FmExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
    std::optional<std::string> meaningOf(SearchStatus status) const override;
};

}  // namespace levelscope
