#include "explain/initial/several_weights/several_weights_explainer.h"

#include "base/text.h"

namespace levelscope {

std::optional<std::string> SeveralWeightsExplainer::caption(const Phrases& say) const {
    const auto* attempts = say.event().as<Attempts>();
    if (attempts == nullptr) return std::nullopt;
    return concat(
        "These ", say.nodes(), " are partitioned ", words::count(attempts->results.size(), "time"),
        " with a goal for each weight, which gives ", say.cutRange(*attempts), ". An attempt bisects recursively",
        uses(say.trace().header, InitialKind::Scotch) ? ", also lets Scotch go by the sum of the scaled weights," : "",
        " and improves what it gets.");
}

}  // namespace levelscope
