#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// A random start.
class RandomExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
};

}  // namespace levelscope
