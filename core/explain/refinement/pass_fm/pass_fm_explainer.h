#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// FM in passes over a level, with all of its nodes or with those on a boundary.
class PassFmExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
    std::optional<QueueListing> queues(const Moment& moment) const override;
    std::optional<std::string> meaningOf(SearchStatus status) const override;
};

}  // namespace levelscope
