#include "explain/refinement/fm/fm_explainer.h"

#include <algorithm>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/plain_caption.h"

namespace levelscope {
namespace {

/// A queue offers only its first node, so the search can end although another node would fit.
std::string whyNoMove(const Phrases& say, const SearchWalk& walk) {
    constexpr std::size_t kMostStartNodes = 500;  // a caption must be quick
    const SearchQueues queues =
        walk.startNodes.size() <= kMostStartNodes ? queuesAtStart(say.moment.replay(), walk) : SearchQueues();
    if (queues.queues.empty())
        return "Only the first node of a queue may move, and none of those fits into the block of its queue.";
    const BlockQueue* blocked = &queues.queues.front();
    const QueuedMove* waiting = nullptr;
    for (const BlockQueue& queue : queues.queues) {
        for (const QueuedMove& move : queue.moves) {
            if (!queue.fits(move) || (waiting != nullptr && waiting->beats(move))) continue;
            blocked = &queue;
            waiting = &move;
        }
    }
    const WeightUnits& units = say.moment.units();
    const QueuedMove& first = blocked->moves.front();
    const std::string excess = excessArithmetic(*blocked, units.node);
    if (waiting == nullptr) {
        return concat("No active node fits into a block that it touches: node ", say.node(first.node),
                      " is too heavy for block ", blocked->block, " (", excess, ").");
    }
    return concat("Node ", say.node(waiting->node), " (gain ", words::gain(waiting->gain(), units.edge),
                  ") would fit into block ", blocked->block,
                  ", but only the first node of a queue may move, and that is node ", say.node(first.node), " (gain ",
                  words::gain(first.gain(), units.edge), "), which does not fit (", excess, ").");
}

std::string foretell(const Moment& moment, const SearchQueues& queues) {
    if (!queues.best) return "No queue is eligible, so the search ends.";
    const SearchWalk& walk = *moment.currentSearch();
    const bool stops = walk.movesUpTo(moment.position()) == walk.steps.size() && walk.record.reason == Reason::Rule;
    return concat(stops ? "The stopping rule has fired. Otherwise the next move would be " : "Next: ",
                  describeMove(moment, *queues.best), '.');
}

/// In one sentence however many they are, since the table gives the reason for each.
std::string nameSkippedQueues(const SearchQueues& queues, WeightUnit unit) {
    std::vector<const BlockQueue*> skipped;
    for (const BlockQueue& queue : queues.queues) {
        if (!queue.isEligible()) skipped.push_back(&queue);
    }
    if (skipped.empty()) return {};
    if (skipped.size() > 1)
        return concat(" The queues of ", words::count(skipped.size(), "block"),
                      " are skipped: their first nodes do not fit.");
    return concat(" Block ", skipped.front()->block, " is skipped: its first node does not fit (",
                  excessArithmetic(*skipped.front(), unit), ").");
}

QueueListing listMoves(const Moment& moment, SearchQueues queues) {
    using Standing = QueueListing::Row::Standing;
    constexpr std::size_t kMostOfOneQueue = 50;
    std::sort(queues.queues.begin(), queues.queues.end(),
              [](const BlockQueue& a, const BlockQueue& b) { return a.moves.front().beats(b.moves.front()); });
    const WeightUnits& units = moment.units();
    QueueListing listing{foretell(moment, queues) + nameSkippedQueues(queues, units.node),
                         {"to block", "node", "gain", "why not"}};
    for (const BlockQueue& queue : queues.queues) {
        const NodeWeight excess = queue.blockWeight + queue.moves.front().weight - queue.maxBlockWeight;
        for (std::size_t i = 0; i < std::min(queue.moves.size(), kMostOfOneQueue); ++i) {
            const QueuedMove& move = queue.moves[i];
            const bool isBest = queues.best && queues.best->node == move.node && queues.best->to == move.to;
            const std::string whyNot = isBest ? ""
                                       : !queue.isEligible()
                                           ? (i == 0 ? concat("no room: ", words::weight(excess, units.node), " over")
                                                     : "its queue is blocked")
                                       : move.gain() < queues.best->gain() ? "lower gain"
                                                                           : "lost the tie-break";
            listing.rows.push_back({.cells = {{"", queue.block},
                                              {words::node(*moment.trace().input, move.node)},
                                              {words::gain(move.gain(), units.edge), units.edge.toReal(move.gain())},
                                              {whyNot}},
                                    .node = move.node,
                                    .standing = isBest               ? Standing::Next
                                                : queue.isEligible() ? Standing::Waiting
                                                                     : Standing::Blocked});
        }
    }
    return listing;
}

}  // namespace

std::optional<std::string> FmExplainer::caption(const Phrases& say) const {
    const Moment& moment = say.moment;
    if (say.event().is<Uncontract>() && moment.state().hasPartition() && !say.concealsFuture &&
        moment.position() < say.trace().lastEvent()) {
        const bool searches = say.trace().index.searchAt(moment.position() + 1) != nullptr;
        return plainCaption(say) + (searches ? " They lie on a border, so a search follows."
                                             : " Neither touches another block, so no search starts.");
    }
    const SearchWalk* walk = say.event().is<SearchEnd>() ? moment.currentSearch() : nullptr;
    if (walk != nullptr && walk->record.moves == 0 && walk->record.reason == Reason::Exhausted)
        return "The search ends without a move. " + whyNoMove(say, *walk);
    return std::nullopt;
}

CodeListing FmExplainer::pseudocode(const Phrases& say) const {
    enum Line { kSearch, kActivate, kMove, kRule, kRollback, kRepeat };
    CodeListing code{{0, "search(u, v):"},
                     {1, "activate u and v if they are on a border"},
                     {1, "repeat: make the eligible move of top gain"},
                     {1, "until p·μ² > α·σ² + β, or none is left"},
                     {1, "roll back to the best cut"},
                     {1, "if the cut fell, search again"}};
    const Event& event = say.event();
    const std::string cut = ", cut = " + say.cut();
    const StoppingParameters& rule = say.trace().parameters().stopping;
    if (const auto* begin = event.as<SearchBegin>())
        code[kActivate].values = concat(words::count(begin->startNodes.size(), "node"), " active", cut);
    if (event.is<Move>() || (event.is<Reassign>() && event.reason() == Reason::ByHand))
        code[kMove].values = say.briefMove();
    if (event.is<Move>() && rule.rule == StopRule::RandomWalk && !say.concealsFuture) {
        const WalkStatistic& walk = say.moment.currentStep()->statistic;
        code[kRule].values = walk.p == 0 ? "a new best cut, so p = 0" : ruleArithmetic(walk, rule);
    }
    if (const auto* rollback = event.as<Rollback>())
        code[kRollback].values = concat(say.node(rollback->node), " → block ", rollback->to, cut);
    if (const auto* end = event.as<SearchEnd>())
        code[kRepeat].values = concat(words::count(end->keptMoves, "move"), " kept", cut);
    return code;
}

std::optional<QueueListing> FmExplainer::queues(const Moment& moment) const {
    if (!moment.state().hasPartition()) return std::nullopt;
    if (!moment.event().is<SearchBegin, Move>())
        return QueueListing{
            "The queues are empty between searches and during a rollback. “Next search” (N) goes to where they fill."};
    return listMoves(moment, rebuildQueues(moment));
}

std::optional<std::string> FmExplainer::meaningOf(SearchStatus status) const {
    switch (status) {
        case SearchStatus::Idle:
            return "Not active: this search has not reached it, so it is in no queue, whatever its gain.";
        case SearchStatus::Active: return "Active in this search.";
        case SearchStatus::Marked: break;
    }
    return "Marked: it has moved in this search, and may not move again.";
}

}  // namespace levelscope
