#include "explain/refinement/metis_greedy/greedy_explainer.h"

#include "base/text.h"

namespace levelscope {
namespace {

bool isBalancing(const Moment& moment) {
    return moment.isIn<BalancingSpan>();
}

/// From 1, within its span.
std::ptrdiff_t passNumber(const Moment& moment) {
    const TraceIndex& index = moment.trace().index;
    const SpanId span = index.spanAt(moment.position());
    const SearchRecord* before = span != kNoSpan ? index.searchUpTo(index.spans[span].begin) : nullptr;
    return index.searchUpTo(moment.position()) - (before != nullptr ? before + 1 : index.searches.data()) + 1;
}

std::string moveCaption(const Phrases& say, const Move& move) {
    const char* why =
        isBalancing(say.moment) ? " METIS is balancing, and may raise the cut for that."
        : move.gain == 0 ? " METIS also makes moves that gain nothing, to even out the blocks or to shift the boundary."
                         : " METIS keeps every move that it makes.";
    return concat(say.move(), '.', why);
}

}  // namespace

std::optional<std::string> GreedyExplainer::caption(const Phrases& say) const {
    const Moment& moment = say.moment;
    const Event& event = say.event();
    if (const auto* move = event.as<Move>()) return moveCaption(say, *move);
    if (event.is<SpanBegin>() && isBalancing(moment))
        return concat(
            "By its own formula, METIS finds the blocks out of balance, so it tries to move nodes into lighter "
            "blocks; ",
            say.balance());
    if (event.is<SpanBegin>())
        return concat("METIS refines level ", words::whole(moment.level()), " greedily, from a cut of ", say.cut(),
                      ". Unlike FM, it makes no move that raises the cut, and rolls nothing back.");
    const SearchWalk* walk = moment.currentSearch();
    if (walk == nullptr || say.trace().index.spanAt(moment.position()) == kNoSpan) return std::nullopt;
    if (event.is<SearchBegin>())
        return concat("Pass ", passNumber(moment), " begins at a cut of ", say.cut(),
                      ". METIS visits boundary nodes, the most promising first, and moves each at most once.");
    if (!event.is<SearchEnd>()) return std::nullopt;
    const SearchRecord& pass = walk->record;
    return concat(
        "Pass ", passNumber(moment), " is over after ", words::count(pass.moves, "move"), ". ",
        pass.gain == 0 ? "The cut stays " : concat("It took the cut from ", say.edgeWeight(pass.startCut), " to "),
        say.cut(), '.');
}

CodeListing GreedyExplainer::pseudocode(const Phrases& say) const {
    enum Line { kRefine, kPass, kMove, kAlso, kRepeat };
    CodeListing code{{0, "refine or balance:"},
                     {1, "queue the boundary nodes"},
                     {1, "for each: move it if the cut does not rise,"},
                     {2, "or, when balancing, if the balance gains"},
                     {1, "repeat while a pass helps, a few times at most"}};
    const Event& event = say.event();
    if (event.is<SearchBegin>()) code[kPass].values = concat("pass ", passNumber(say.moment), ", cut = ", say.cut());
    if (event.is<Move>()) code[isBalancing(say.moment) ? kAlso : kMove].values = say.briefMove();
    if (const auto* end = event.as<SearchEnd>())
        code[kRepeat].values = concat(words::count(end->keptMoves, "move"), ", cut = ", say.cut());
    if (event.is<SpanEnd>()) code[kRepeat].values = "done, cut = " + say.cut();
    return code;
}

std::optional<QueueListing> GreedyExplainer::queues(const Moment& moment) const {
    return listTrueGains(
        moment,
        "METIS orders its queue by an estimate, which is not recorded, and has a maximum block weight of its own.");
}

}  // namespace levelscope
