#include "explain/phrases.h"

#include <algorithm>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/room.h"
#include "explain/summaries.h"

namespace levelscope {

std::string Phrases::trial() const {
    return trialName(trace().index, trace().index.trialAt(moment.position()));
}

std::string Phrases::gain() const {
    return gainArithmetic(moment.arithmetic().external, moment.arithmetic().internal, moment.units().edge);
}

std::string Phrases::move() const {
    const BlockChange& change = *event().blockChange();
    return concat("Node ", node(change.node), " moves from block ", block(change.from), " to ", block(change.to),
                  " with gain ", gain(), ", so ", cutChange());
}

std::string Phrases::briefMove() const {
    return concat(node(event().node()), " → block ", block(event().blockChange()->to), ", gain ", gain());
}

std::string Phrases::cutChange() const {
    if (event().gain() == 0) return "the cut stays " + cut();
    return concat("the cut ", event().gain() > 0 ? "falls" : "rises", " to ", cut());
}

std::string Phrases::balance() const {
    const RunState& state = moment.state();
    const std::vector<NodeWeight> heaviest = heaviestOfEach(state.blockWeights(), state.severalWeights());
    const std::string text = heaviest.size() > 1 ? "the blocks weigh up to " + load({0, heaviest})
                                                 : "the heaviest block weighs " + nodeWeight(heaviest.front());
    const BlockLimits limits = moment.limits();
    if (!limits.limitsAnyBlock()) return text + '.';
    const NodeWeight overload = state.overload(limits);
    if (!limitsBlocksAlike(limits)) {
        return overload == 0 ? "each block is within its maximum weight."
                             : concat("the blocks exceed their maximum weights by ", nodeWeight(overload), " in all.");
    }
    return concat(text, overload == 0 ? ", within" : ", over", " the maximum of ", load(limits.maxLoad(0)), '.');
}

std::string Phrases::target(BlockId id) const {
    const std::vector<double>& targets = trace().parameters().constraints().targets;
    return targets.empty() ? "" : concat(" (its target is ", words::real(100 * targets[id]), " %)");
}

std::string Phrases::limitsOf(const BlockLimits& limits) const {
    constexpr BlockId kMostListed = 8;
    if (limitsBlocksAlike(limits)) return limits.limitsAnyBlock() ? "at most " + load(limits.maxLoad(0)) : "anything";
    const BlockId k = moment.state().k();
    const std::vector<BlockId> blocks = moment.blocksInShownOrder();
    std::string text = "at most ";
    for (BlockId place = 0; place < std::min(k, kMostListed); ++place) {
        const Load limit = limits.maxLoad(blocks[place]);
        append(text,
               place == 0       ? ""
               : place + 1 == k ? " and "
                                : "; ",
               limit.weight == BlockLimits::kUnlimited ? "∞" : load(limit));
    }
    return k > kMostListed ? text + " and so on" : text;
}

std::string Phrases::outcome(const SearchRecord& search, std::string_view noun) const {
    if (search.moves == 0) return concat("The cut stays ", cut(), '.');
    if (search.kept == 0)
        return concat(search.bestMove == kNoEvent ? "There was no improvement, so all " : "All ", noun,
                      "s are undone and the cut stays ", cut(), '.');
    return concat("It keeps ", words::count(search.kept, noun),
                  search.gain > 0 ? concat(", which lowered the cut from ", edgeWeight(search.startCut), " to ")
                                  : ", and the cut is ",
                  cut(), '.');
}

std::string Phrases::cutRange(const Attempts& attempts) const {
    const auto [lowest, highest] = std::minmax_element(attempts.results.begin(), attempts.results.end(),
                                                       [](const auto& a, const auto& b) { return a.cut < b.cut; });
    return lowest->cut == highest->cut
               ? "a cut of " + edgeWeight(lowest->cut)
               : concat("cuts from ", edgeWeight(lowest->cut), " to ", edgeWeight(highest->cut));
}

std::string Phrases::offSwitch(std::string_view option, std::string_view what) const {
    return trace().header.knowsOptions ? concat(" Turn ", what, " off with ", option, '.') : "";
}

std::string Phrases::sumOfPair() const {
    const Load both = moment.state().load(event().pair()->u);
    const Load second = moment.state().load(event().pair()->v);
    std::vector<NodeWeight> first(both.several.size());
    std::ranges::transform(both.several, second.several, first.begin(), std::minus());
    return concat(load({both.weight - second.weight, first}), " + ", load(second), " = ", load(both));
}

std::string Phrases::contraction(const std::string& why) const {
    return concat("Node ", node(event().pair()->v), " merges into node ", node(event().pair()->u), ": ", why,
                  ". Together they weigh ", sumOfPair(), ", which leaves ", nodes(), '.');
}

}  // namespace levelscope
