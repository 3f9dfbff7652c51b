#include "explain/refinement/fm/fm_queues.h"

#include <algorithm>

#include "base/text.h"
#include "explain/arithmetic.h"

namespace levelscope {
namespace {

std::string foretell(const Moment& moment, const SearchQueues& queues) {
    if (!queues.best) return "No queue is eligible, so the search ends.";
    const SearchWalk& walk = *moment.currentSearch();
    const bool stops = walk.movesUpTo(moment.position()) == walk.steps.size() && walk.record.reason == Reason::Rule;
    return concat(stops ? "The stopping rule has fired. Otherwise the next move would be " : "Next: ",
                  describeMove(moment, *queues.best), '.');
}

/// In one sentence however many they are, since the table gives the reason for each.
std::string nameSkippedQueues(const Moment& moment, const SearchQueues& queues) {
    std::vector<const BlockQueue*> skipped;
    for (const BlockQueue& queue : queues.queues) {
        if (!queue.isEligible()) skipped.push_back(&queue);
    }
    if (skipped.empty()) return {};
    if (skipped.size() > 1)
        return concat(' ', words::count(skipped.size(), "block"),
                      " are skipped: their best candidates would exceed the maximum block weight.");
    return concat(" Block ", skipped.front()->block, Phrases{moment}.target(skipped.front()->block),
                  " is skipped: its best candidate would exceed the maximum block weight (",
                  excessArithmetic(*skipped.front(), moment.units().node), ").");
}

/// The best one, if it would otherwise be next.
std::string nameBarredMove(const Moment& moment, const SearchQueues& queues) {
    if (queues.barred.empty() || (queues.best && queues.best->gain() >= queues.barred.front().move.gain())) return {};
    const BarredMove& barred = queues.barred.front();
    return concat(" Node ", nodeCell(moment, barred.move.node).text, " has the gain ",
                  gainCell(moment, barred.move.gain()).text, ", but ", whyBarred(barred), '.');
}

}  // namespace

QueueListing listFmQueues(const Moment& moment) {
    using Standing = QueueListing::Row::Standing;
    constexpr std::size_t kMostOfOneQueue = 50;
    if (!moment.event().is<SearchBegin, Move>())
        return {
            "The queues are empty between searches and during a rollback. “Next search” (N) goes to where they fill."};
    SearchQueues queues = rebuildQueues(moment);
    std::sort(queues.queues.begin(), queues.queues.end(),
              [](const BlockQueue& a, const BlockQueue& b) { return a.moves.front().beats(b.moves.front()); });
    const WeightUnits& units = moment.units();
    QueueListing listing{foretell(moment, queues) + nameSkippedQueues(moment, queues) + nameBarredMove(moment, queues),
                         {"to block", "node", "gain", "why not"}};
    for (const BlockQueue& queue : queues.queues) {
        const NodeWeight excess = queue.blockWeight + queue.moves.front().weight - queue.maxBlockWeight;
        for (std::size_t i = 0; i < std::min(queue.moves.size(), kMostOfOneQueue); ++i) {
            const QueuedMove& move = queue.moves[i];
            const bool isBest = queues.best && queues.best->node == move.node && queues.best->to == move.to;
            const std::string whyNot = isBest ? ""
                                       : !queue.isEligible()
                                           ? (i == 0 ? concat("no room: ", words::weight(excess, units.node), " over")
                                                     : "this queue is skipped")
                                       : move.gain() < queues.best->gain() ? "lower gain"
                                                                           : "lost the tie-break";
            listing.rows.push_back(
                {.cells = {{"", queue.block}, nodeCell(moment, move.node), gainCell(moment, move.gain()), {whyNot}},
                 .node = move.node,
                 .standing = isBest               ? Standing::Next
                             : queue.isEligible() ? Standing::Waiting
                                                  : Standing::Blocked});
        }
    }
    for (const BarredMove& barred : std::span(queues.barred).first(std::min(queues.barred.size(), kMostOfOneQueue))) {
        const QueuedMove& move = barred.move;
        const bool isAhead = !queues.best || move.beats(*queues.best);
        const auto firstQueued =
            std::find_if(listing.rows.begin(), listing.rows.end(),
                         [&](const QueueListing::Row& row) { return row.standing != Standing::Blocked; });
        listing.rows.insert(
            isAhead ? firstQueued : listing.rows.end(),
            {.cells = {{"", move.to}, nodeCell(moment, move.node), gainCell(moment, move.gain()), {whyBarred(barred)}},
             .node = move.node,
             .standing = Standing::Blocked});
    }
    return listing;
}

std::string whyNoMove(const Phrases& say, const SearchWalk& walk) {
    constexpr std::size_t kMostStartNodes = 500;  // a caption must be quick
    const SearchQueues queues =
        walk.startNodes.size() <= kMostStartNodes ? queuesAtStart(say.moment.replay(), walk) : SearchQueues();
    if (queues.queues.empty() && !queues.barred.empty()) {
        const BarredMove& barred = queues.barred.front();
        if (barred.cause == BarredMove::Cause::WouldSplit) return {};  // the held nodes have their own sentence
        return concat("Node ", say.node(barred.move.node), " would have the gain ",
                      words::gain(barred.move.gain(), say.moment.units().edge), ", but ", whyBarred(barred), '.');
    }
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
        return concat(queues.barred.empty() ? "No active node" : "No node that may move",
                      " fits into a block that it touches: node ", say.node(first.node), " is too heavy for block ",
                      say.block(blocked->block), " (", excess, ')', say.target(blocked->block), '.');
    }
    return concat("Node ", say.node(waiting->node), " (gain ", words::gain(waiting->gain(), units.edge),
                  ") would fit into block ", say.block(blocked->block),
                  ", but only the first node of a queue may move, and that is node ", say.node(first.node), " (gain ",
                  words::gain(first.gain(), units.edge), "), which does not fit (", excess, ").");
}

std::string meaningInFm(SearchStatus status) {
    switch (status) {
        case SearchStatus::Idle:
            return "Not active: this search has not reached it, so it is in no queue, whatever its gain.";
        case SearchStatus::Active: return "Active in this search.";
        case SearchStatus::Marked: break;
    }
    return "Marked: it has moved in this search, and may not move again.";
}

}  // namespace levelscope
