#include "explain/refinement/fm/fm_explainer.h"

#include <cmath>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/plain_caption.h"
#include "explain/refinement/fm/fm_queues.h"
#include "explain/refinement/overload_phrases.h"

namespace levelscope {
namespace {

std::string whetherSearchFollows(const Phrases& say) {
    EventReader reader(say.trace().events);
    const SearchBegin* begin = reader[say.moment.position() + 1].as<SearchBegin>();
    if (begin == nullptr) return " Neither touches another block, so no search starts.";
    if (begin->startNodes.size() != 1) return " Both lie on a boundary, so a search follows.";
    return concat(" Node ", say.node(begin->startNodes.front()), " lies on a boundary, so a search follows.");
}

std::string stopLine(const StoppingParameters& rule) {
    const std::string bound = rule.maxWalk == kEndlessWalk ? "" : concat("p = ", words::whole(rule.maxWalk), ", ");
    if (rule.rule == StopRule::FruitlessMoves) {
        const std::uint32_t moves = std::min(rule.fruitlessMoves, rule.maxWalk);
        return concat("until ", words::count(moves, "move"), " in a row ", moves == 1 ? "brings" : "bring",
                      " no improvement, or none is eligible");
    }
    if (std::isinf(rule.alpha)) return concat("until ", bound, bound.empty() ? "" : "or ", "none is eligible");
    return concat("until p·μ² > α·σ² + β, ", bound, "or none is eligible");
}

/// Empty where there is no rule to test.
std::optional<std::string> stopValues(const WalkStep& step, const StoppingParameters& rule) {
    const WalkStatistic& walk = step.statistic;
    if (step.stop == Reason::MaxWalk) return concat("p = ", words::whole(walk.p), ", the maximum walk");
    if (rule.rule == StopRule::RandomWalk && std::isinf(rule.alpha)) return std::nullopt;
    if (walk.p == 0) return "a new best cut, so p = 0";
    if (rule.rule == StopRule::RandomWalk && walk.mean > 0) return "μ > 0, so the rule cannot fire";
    return rule.rule == StopRule::RandomWalk ? ruleArithmetic(walk, rule) : words::whole(walk.p) + " so far";
}

}  // namespace

std::optional<std::string> FmExplainer::caption(const Phrases& say) const {
    const Moment& moment = say.moment;
    if (say.event().is<Uncontract>() && moment.state().hasPartition() && moment.position() < say.trace().lastEvent()) {
        return plainCaption(say) + whetherSearchFollows(say);
    }
    const SearchWalk* walk = say.event().is<SearchEnd>() ? moment.currentSearch() : nullptr;
    if (walk != nullptr && walk->record.moves == 0 && walk->record.reason == Reason::Exhausted) {
        const std::string why = whyNoMove(say, *walk);
        return concat("The search ends without a move.", why.empty() ? "" : " ", why);
    }
    return std::nullopt;
}

CodeListing FmExplainer::pseudocode(const Phrases& say) const {
    enum Line { kSearch, kActivate, kMove, kRule, kRollback, kRepeat };
    const bool isNLevel = say.trace().header.method == Method::NLevel;
    const SearchWalk* search = say.moment.currentSearch();
    // A given start and a repair are followed by a search from more nodes.
    const bool startsAtEdge = isNLevel && (search == nullptr || search->startNodes.size() <= 2);
    const StoppingParameters& rule = say.trace().parameters().stopping;
    CodeListing code{{0, startsAtEdge ? "search(u, v):"
                         : isNLevel   ? "search(nodes):"
                                      : "refine:"},
                     {1, startsAtEdge ? "activate u and v if on a boundary"
                         : isNLevel   ? "activate those on a boundary"
                                      : "activate all boundary nodes"},
                     {1, "repeat: make the best eligible move"},
                     {1, stopLine(rule)},
                     {1, "roll back to the best cut"},
                     {1, "if the cut fell, search again"}};
    const Event& event = say.event();
    const std::string cut = ", cut = " + say.cut();
    if (const auto* begin = event.as<SearchBegin>())
        code[kActivate].values = concat(words::count(begin->startNodes.size(), "node"), " active", cut);
    if (event.is<Move>() || (event.is<Reassign>() && event.reason() == Reason::ByHand))
        code[kMove].values = say.briefMove();
    if (event.is<Move>()) code[kRule].values = stopValues(*say.moment.currentStep(), rule);
    if (const auto* rollback = event.as<Rollback>())
        code[kRollback].values = concat(say.node(rollback->node), " → block ", rollback->to, cut);
    if (const auto* end = event.as<SearchEnd>())
        code[kRepeat].values = concat(words::count(end->keptMoves, "move"), " kept", cut);
    addOverloadLine(say, code, kMove);
    return code;
}

std::optional<QueueListing> FmExplainer::queues(const Moment& moment) const {
    if (!moment.state().hasPartition()) return std::nullopt;
    return listFmQueues(moment);
}

std::optional<std::string> FmExplainer::meaningOf(SearchStatus status) const {
    return meaningInFm(status);
}

}  // namespace levelscope
