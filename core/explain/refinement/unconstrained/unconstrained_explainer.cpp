#include "explain/refinement/unconstrained/unconstrained_explainer.h"

#include "base/text.h"
#include "trace/query/spans.h"

namespace levelscope {
namespace {

SpanId roundsAround(const Moment& moment) {
    return spanAround<UnconstrainedSpan>(moment.trace().index, moment.position());
}

std::uint32_t roundAt(const Moment& moment) {
    return roundsUpTo(moment.trace().index, roundsAround(moment), moment.position());
}

std::string tellRounds(const Phrases& say) {
    if (say.event().is<SpanBegin>())
        return concat("Unconstrained rounds begin at a cut of ", say.cut(),
                      ". In a network, a hub often belongs in a block that is full, so each round moves many nodes "
                      "regardless of the balance, and then restores it.",
                      say.offSwitch("--unconstrained off", "them"));
    if (const auto* moves = say.event().as<Moves>()) {
        const std::string round = "Unconstrained round " + words::whole(roundAt(say.moment));
        if (moves->changeCount() == 0) return round + " finds no node to move.";
        return concat(round, " moves ", words::count(moves->changeCount(), "node"), " regardless of the balance, so ",
                      say.cutChange(), "; ", say.balance());
    }
    const EdgeWeight before = say.moment.span()->cutBefore;
    return concat(
        "Unconstrained refinement ends after ", words::count(roundAt(say.moment), "round"), ". ",
        before == say.event().cut ? "The cut stays " : concat("It took the cut from ", say.edgeWeight(before), " to "),
        say.cut(), '.');
}

std::string tellRebalancing(const Phrases& say) {
    if (say.event().is<SpanBegin>())
        return "Rebalancing begins: " + say.balance() +
               " Nodes leave the overloaded blocks, first those that cost the least for their weight.";
    if (const auto* moves = say.event().as<Moves>())
        return concat("Rebalancing moves ", words::count(moves->changeCount(), "node"), ", so ", say.cutChange(), "; ",
                      say.balance());
    return concat("Unconstrained round ", words::whole(roundAt(say.moment)), " is over, with a cut of ", say.cut(),
                  '.');
}

std::string tellReturn(const Phrases& say, const BestRoundSpan& best) {
    if (say.event().is<SpanBegin>())
        return best.round == 0
                   ? "No round was better than the start, so all are undone."
                   : concat("The best round was round ", words::whole(best.round), ", so the later ones are undone.");
    if (const auto* moves = say.event().as<Moves>())
        return concat("The return moves ", words::count(moves->changeCount(), "node"), ", so ", say.cutChange(), "; ",
                      say.balance());
    return concat("The partition is the best one of these rounds again, with a cut of ", say.cut(), '.');
}

}  // namespace

std::optional<std::string> UnconstrainedExplainer::caption(const Phrases& say) const {
    if (roundsAround(say.moment) == kNoSpan || !say.event().is<SpanBegin, Moves, SpanEnd>()) return std::nullopt;
    if (const auto* best = say.moment.span()->as<BestRoundSpan>()) return tellReturn(say, *best);
    return say.moment.isIn<RebalancingSpan>() ? tellRebalancing(say) : tellRounds(say);
}

CodeListing UnconstrainedExplainer::pseudocode(const Phrases& say) const {
    enum Line { kRounds, kMove, kRebalance, kReturn };
    CodeListing code{{0, "refine by unconstrained rounds:"},
                     {1, "repeat: move many nodes, ignoring the balance,"},
                     {2, "and move the cheapest out of overloaded blocks"},
                     {1, "return to the best round"}};
    if (roundsAround(say.moment) == kNoSpan) return code;
    const Line line = say.moment.isIn<BestRoundSpan>()     ? kReturn
                      : say.moment.isIn<RebalancingSpan>() ? kRebalance
                      : say.event().is<Moves>()            ? kMove
                                                           : kRounds;
    code[line].values = concat(line == kMove || line == kRebalance ? concat("round ", roundAt(say.moment), ", ") : "",
                               "cut = ", say.cut());
    return code;
}

std::optional<QueueListing> UnconstrainedExplainer::queues(const Moment& moment) const {
    if (roundsAround(moment) == kNoSpan) return std::nullopt;
    const std::string preface = "Unconstrained rounds move many nodes at once.";
    return listTransfers(moment, preface).value_or(QueueListing{preface});
}

}  // namespace levelscope
