#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// METIS's matchings, its recursive bisection of the coarsest graph, and its projections.
class MetisExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
    CodeListing pseudocode(const Phrases& say) const override;
};

/// Why a run of METIS shows only its result; empty if it was followed, and for other methods.
std::string whyMetisWasNotFollowed(const Trace& trace);

}  // namespace levelscope
