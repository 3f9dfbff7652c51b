#include "explain/schemes/n_level/n_level_explainer.h"

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/plain_caption.h"

namespace levelscope {
namespace {

/// A fork repeats the original's events up to its takeover.
bool isRepeated(const Phrases& say) {
    return say.moment.position() < say.trace().takeover();
}

bool isRandom(const Phrases& say) {
    return say.trace().parameters().options.rating == Rating::Random;
}

/// As the pseudocode has it before the values of an edge.
std::string_view ratingFormula(Rating rating) {
    switch (rating) {
        case Rating::ExpansionStar: return "ω/(c·c) = ";
        case Rating::Expansion: return "ω/(c + c) = ";
        case Rating::Weight:
        case Rating::Random: break;
    }
    return "";
}

std::string ratingOfEvent(const Phrases& say) {
    const EventArithmetic& sums = say.moment.arithmetic();
    return ratingArithmetic(say.trace(), sums.between, sums.weightOfU, sums.weightOfV);
}

/// A repair may make a move that lessens no overload by itself.
bool isPartOfExchange(const Moment& moment, const Reassign& what) {
    const RunState& state = moment.state();
    const BlockLimits limits = moment.limits();
    const bool wasOverloaded = !limits.fits(what.from, state.blockLoad(what.from), state.load(what.node));
    // With several weights, a repair also trades a large excess for a small one in a single move.
    return what.reason == Reason::Balance && state.severalWeights().empty() &&
           (!wasOverloaded || limits.excess(what.to, state.blockLoad(what.to)) > 0);
}

std::string trialCaption(const Phrases& say, const TrialBegin& begin) {
    const std::string text = concat("Trial ", say.trial(), " starts from ", say.nodes());
    if (isRepeated(say)) return text + ", as one did in the original run. In the fork it has no rival.";
    if (begin.trial > 0) return text + ": the same graph as its rival had, with other random choices.";
    const NodeId before = say.trace().index.trials[say.moment.trial().parent].nodeCount;
    return concat(text, ". The graph has shrunk from ", words::whole(before), " by the factor ",
                  words::real(static_cast<double>(before) / say.event().nodeCount, 2),
                  ", so two independent trials go on from here.");
}

}  // namespace

std::optional<std::string> NLevelExplainer::caption(const Phrases& say) const {
    const Event& event = say.event();
    if (event.is<Contract>()) {
        return say.contraction(isRepeated(say) ? "the fork repeats this contraction of the original run"
                               : isRandom(say)
                                   ? "their edge was drawn at random from the eligible ones"
                                   : "no eligible edge has a higher rating than theirs, " + ratingOfEvent(say));
    }
    if (const auto* begin = event.as<TrialBegin>()) return trialCaption(say, *begin);
    if (say.moment.position() == say.trace().takeover())
        return concat("The fork takes over the original run's partition of these ", say.nodes(), ", with a cut of ",
                      say.cut(), "; ", say.balance());
    if (const auto* what = event.as<Reassign>(); what != nullptr && isPartOfExchange(say.moment, *what))
        return plainCaption(say) + " It is one step of a swap or a chain of moves.";
    return std::nullopt;
}

CodeListing NLevelExplainer::pseudocode(const Phrases& say) const {
    enum Line { kPartition, kContract, kBranch, kChoose, kInitial, kRepair, kUncontract, kReturn };
    const bool refines = !uses(say.trace().header, RefinerKind::None);
    CodeListing code{
        {0, "partition(graph):"},
        {1, isRandom(say) ? "while large: contract a random edge" : "while large: contract the best-rated edge"},
        {2, "shrunk by the factor c? run two trials,"},
        {2, "and keep the better one"},
        {1, say.trace().givenStart() == kNoEvent ? "partition the coarsest graph" : "keep the given partition"},
        {1, "repair any overload"},
        {1, refines ? "for each contraction: undo it, search(u, v)" : "undo each contraction"},
        {1, "return the blocks"}};
    const auto light = [&](Line line, const auto&... values) { code[line].values = concat(values...); };
    const std::string cut = "cut = " + say.cut();
    const Event unlit{SpanEnd()};
    (say.moment.isIn<InitialSpan>() ? unlit : say.event())
        .visit(
            [&](const Contract& what) {
                light(kContract, say.node(what.pair.u), "–", say.node(what.pair.v), ": ",
                      ratingFormula(say.trace().parameters().options.rating), ratingOfEvent(say));
            },
            [&](const TrialBegin&) { light(kBranch, "trial ", say.trial(), ", from ", say.nodes()); },
            [&](const TrialEnd&) { light(kBranch, "the trial ends with ", cut); },
            [&](const TrialChoose&) { light(kChoose, "the winner has ", cut); },
            [&](const CoarseningEnd&) { light(kContract, "ends at ", say.nodes()); },
            [&](const Attempts& attempts) { light(kInitial, words::count(attempts.results.size(), "attempt")); },
            [&](const Initial&) {
                if (say.moment.position() == say.trace().takeover())
                    return light(kPartition, "the fork takes over ", cut);
                light(kInitial, say.nodes(), ", ", cut);
            },
            [&](const Reassign& what) {
                if (what.reason != Reason::ByHand && what.reason != Reason::Growth) light(kRepair, say.briefMove());
            },
            [&](const Uncontract& what) {
                light(kUncontract, "u = ", say.node(what.pair.u), ", v = ", say.node(what.pair.v), "; ", say.nodes());
            },
            [&](const End&) { light(kReturn, cut); },
            [&](const Other&) { light(kPartition, say.nodes(), ", k = ", say.trace().parameters().k()); },
            [](const OneOf<SearchBegin, Move, Rollback, SearchEnd, Coarsen, Project, Moves, SpanBegin, SpanEnd> auto&) {
            });
    // A fork repeats the trials of its original, whatever its own options.
    const bool mayBranch = say.trace().parameters().trialFactor > 0 && say.trace().givenStart() == kNoEvent;
    if (!mayBranch && say.trace().index.trials.size() == 1) code.erase(code.begin() + kBranch, code.begin() + kInitial);
    return code;
}

std::optional<QueueListing> NLevelExplainer::queues(const Moment& moment) const {
    const Trace& trace = moment.trace();
    const bool coarsensAroundStart = moment.position() == trace.givenStart() || moment.event().is<Contract>();
    if (moment.state().hasPartition() && !coarsensAroundStart) return std::nullopt;
    const EdgeRanking ranking = rankEdges(moment.replay(), buildCoarseGraph(moment.state()), 100);
    const auto whole = [](std::size_t count) { return words::whole(static_cast<std::int64_t>(count)); };
    QueueListing listing{
        concat(words::count(ranking.eligible, "edge"), " eligible, ", whole(ranking.barred),
               " barred by the maximum node weight",
               ranking.constrained > 0
                   ? concat(", and ", whole(ranking.constrained),
                            moment.state().hasPartition() ? " by the given start" : " by pins",
                            moment.state().hasPartition() && !trace.parameters().constraints().fixed.empty()
                                ? " or by pins"
                                : "")
                   : "",
               '.'),
        {"edge", "rating"}};
    for (const QueuedEdge& queued : ranking.best) {
        const Edge& edge = queued.edge;
        listing.rows.push_back(
            {{{concat(words::node(*trace.input, edge.u), " – ", words::node(*trace.input, edge.v))},
              {ratingArithmetic(trace, edge.weight, queued.weightOfU, queued.weightOfV), queued.rating}},
             edge.u,
             edge.v});
    }
    const EventIndex next = moment.position() + 1;
    if (next > trace.lastEvent() || next < trace.takeover() || listing.rows.empty() ||
        !EventReader(trace.events)[next].is<Contract>())
        return listing;
    listing.verdict += ranking.tied > 1 ? concat(" The first is next: it wins the tie-break among ",
                                                 whole(ranking.tied), " with the best rating.")
                                        : " The first is next.";
    listing.rows.front().standing = QueueListing::Row::Standing::Next;
    return listing;
}

}  // namespace levelscope
