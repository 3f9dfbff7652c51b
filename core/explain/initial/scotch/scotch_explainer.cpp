#include "explain/initial/scotch/scotch_explainer.h"

#include "base/text.h"

namespace levelscope {

std::optional<std::string> ScotchExplainer::caption(const Phrases& say) const {
    const auto* attempts = say.event().as<Attempts>();
    if (attempts == nullptr) return std::nullopt;
    return concat("Scotch partitions these ", say.nodes(), ' ', words::count(attempts->results.size(), "time"),
                  ", and finds ", say.cutRange(*attempts),
                  ". The attempt with the least overload, and then the smallest cut, is taken.");
}

}  // namespace levelscope
