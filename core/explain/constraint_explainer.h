#pragma once

#include "explain/explainer.h"

namespace levelscope {

/// The events that a constraint brings about or changes, in any scheme.
class ConstraintExplainer final : public Explainer {
public:
    std::optional<std::string> caption(const Phrases& say) const override;
};

/// A sentence, after a space, on the nodes that a search has passed over just before this event; mostly nothing.
std::string tellHeldNodes(const Phrases& say);

/// "3 pinned nodes, connected blocks"; empty for none.
std::string describeConstraints(const Constraints& constraints);

}  // namespace levelscope
