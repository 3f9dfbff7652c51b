#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// Passes of swaps, chosen by their D values.
class KernighanLinExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
    std::optional<std::string> meaningOf(SearchStatus status) const override;
};

}  // namespace levelscope
