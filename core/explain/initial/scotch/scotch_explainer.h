#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The best of several Scotch attempts.
class ScotchExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
};

}  // namespace levelscope
