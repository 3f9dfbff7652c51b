#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The attempts that take the place of Scotch's, and of graph growing, where the nodes have several weights.
class SeveralWeightsExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
};

}  // namespace levelscope
