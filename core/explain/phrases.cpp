#include "explain/phrases.h"

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/summaries.h"

namespace levelscope {

std::string Phrases::trial() const {
    return trialName(trace().index, trace().index.trialAt(moment.position()));
}

std::string Phrases::gain() const {
    return gainArithmetic(moment.arithmetic().external, moment.arithmetic().internal, moment.units().edge);
}

std::string Phrases::briefMove() const {
    return concat(node(event().node()), " → block ", event().blockChange()->to, ", gain ", gain());
}

std::string Phrases::cutChange() const {
    if (event().gain() == 0) return "the cut stays " + cut();
    return concat("the cut ", event().gain() > 0 ? "falls" : "rises", " to ", cut());
}

std::string Phrases::balance() const {
    const NodeWeight heaviest = moment.state().heaviestBlock();
    const std::string text = "the heaviest block weighs " + nodeWeight(heaviest);
    const BlockLimits limits = moment.limits();
    if (!limits.limitsAnyBlock()) return text + '.';
    return concat(text, heaviest <= limits.largest() ? ", within" : ", over", " the limit of ",
                  nodeWeight(limits.largest()), '.');
}

std::string Phrases::cutRange(const Attempts& attempts) const {
    const auto [lowest, highest] = std::minmax_element(attempts.results.begin(), attempts.results.end(),
                                                       [](const auto& a, const auto& b) { return a.cut < b.cut; });
    return lowest->cut == highest->cut
               ? "a cut of " + edgeWeight(lowest->cut)
               : concat("cuts from ", edgeWeight(lowest->cut), " to ", edgeWeight(highest->cut));
}

std::string Phrases::contraction(const std::string& why) const {
    const EventArithmetic& sums = moment.arithmetic();
    return concat("Node ", node(event().pair()->v), " merges into node ", node(event().pair()->u), ": ", why,
                  ". Together they weigh ", nodeWeight(sums.weightOfU), " + ", nodeWeight(sums.weightOfV), " = ",
                  nodeWeight(sums.weightOfU + sums.weightOfV), ", which leaves ", nodes(), '.');
}

}  // namespace levelscope
