#include "explain/refinement/fm/fm_queues.h"

#include <algorithm>

#include "base/text.h"
#include "explain/arithmetic.h"

namespace levelscope {
namespace {

std::string foretell(const Moment& moment, const SearchQueues& queues) {
    if (!queues.best) return "No queue is eligible, so the search ends.";
    const SearchWalk& walk = *moment.currentSearch();
    const Reason stop = walk.movesUpTo(moment.position()) == walk.steps.size() ? walk.record.reason : Reason::Unstated;
    return concat(stop == Reason::Rule ? "The stopping rule has fired. Otherwise the next move would be "
                  : stop == Reason::MaxWalk
                      ? "The search has reached the maximum walk. Otherwise the next move would be "
                      : "Next: ",
                  describeMove(moment, *queues.best), '.');
}

/// In one sentence however many they are, since the table gives the reason for each.
std::string nameSkippedQueues(const Moment& moment, const SearchQueues& queues) {
    std::vector<const QueuedMove*> skipped;
    for (const BlockQueue& queue : queues.queues) {
        if (queue.moves.front().obstacle == Obstacle::QueueIsSkipped) skipped.push_back(&queue.moves.front());
    }
    if (skipped.empty()) return {};
    if (skipped.size() > 1)
        return concat(' ', words::count(skipped.size(), "block"),
                      " are skipped: their best candidates would exceed the maximum block weight.");
    return concat(" Block ", skipped.front()->to, Phrases{moment}.target(skipped.front()->to),
                  " is skipped: its best candidate would exceed the maximum block weight (",
                  excessArithmetic(skipped.front()->shortage.value_or(Shortage()), moment.units().node), ").");
}

std::string nameOverload(const Moment& moment, const SearchQueues& queues) {
    if (queues.overloaded.size() > 1)
        return concat(" The search has overloaded ", words::count(queues.overloaded.size(), "block"),
                      ", so only their nodes may move.");
    if (!queues.overloaded.empty())
        return concat(" The search has overloaded block ", queues.overloaded.front(), ", so only its nodes may move.");
    if (!queues.best || !queues.best->shortage) return {};
    return concat(" It does not fit (", excessArithmetic(*queues.best->shortage, moment.units().node),
                  "), but search overload allows it.");
}

std::string whyNotNext(const Moment& moment, const QueuedMove& move, bool isFirst, Gain bestGain) {
    switch (move.obstacle) {
        case Obstacle::QueueIsSkipped:
            return isFirst && move.shortage ? tellNoRoom(moment, *move.shortage) : "this queue is skipped";
        case Obstacle::RelievesNoBlock: return "relieves no overload";
        case Obstacle::TargetIsOverloaded: return "that block is overloaded";
        case Obstacle::TargetIsFull: return "that block is full";
        case Obstacle::None: break;
    }
    return move.gain() < bestGain ? "lower gain" : "lost the tie-break";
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
    // Under overload most moves must wait, and would push the few others out of the table.
    if (!queues.overloaded.empty()) {
        for (BlockQueue& queue : queues.queues)
            std::stable_partition(queue.moves.begin(), queue.moves.end(),
                                  [](const QueuedMove& move) { return move.isEligible(); });
    }
    std::ranges::sort(queues.queues, std::greater(), [&](const BlockQueue& queue) {
        const QueuedMove& first = queue.moves.front();
        return std::tuple(queues.overloaded.empty() || first.isEligible(), first.gain(), first.rank);
    });
    QueueListing listing{foretell(moment, queues) + nameSkippedQueues(moment, queues) + nameOverload(moment, queues) +
                             nameBarredMove(moment, queues),
                         {"to block", "node", "gain", "why not"}};
    const QueuedMove best = queues.best.value_or(QueuedMove{kNoNode});
    for (const BlockQueue& queue : queues.queues) {
        for (std::size_t i = 0; i < std::min(queue.moves.size(), kMostOfOneQueue); ++i) {
            const QueuedMove& move = queue.moves[i];
            const bool isBest = best.node == move.node && best.to == move.to;
            const std::string whyNot = isBest ? "" : whyNotNext(moment, move, i == 0, best.gain());
            listing.rows.push_back(
                {.cells = {{"", queue.block}, nodeCell(moment, move.node), gainCell(moment, move.gain()), {whyNot}},
                 .node = move.node,
                 .standing = isBest              ? Standing::Next
                             : move.isEligible() ? Standing::Waiting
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
    if (walk.mayOverload) return {};
    if (queues.queues.empty())
        return "Only the first node of a queue may move, and none of those fits into the block of its queue.";
    const BlockQueue* blocked = &queues.queues.front();
    const QueuedMove* waiting = nullptr;
    for (const BlockQueue& queue : queues.queues) {
        for (const QueuedMove& move : queue.moves) {
            if (move.shortage || (waiting != nullptr && waiting->beats(move))) continue;
            blocked = &queue;
            waiting = &move;
        }
    }
    const WeightUnits& units = say.moment.units();
    const QueuedMove& first = blocked->moves.front();
    const std::string excess = excessArithmetic(first.shortage.value_or(Shortage()), units.node);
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

std::string tellHindrance(const Moment& moment, NodeId node, BlockId to) {
    const RunState& state = moment.state();
    const SearchWalk* walk = moment.event().is<SearchBegin, Move>() ? moment.currentSearch() : nullptr;
    const bool mayOverload = walk != nullptr && walk->mayOverload;
    switch (mayOverload ? SearchOverload(state, *walk, moment.position()).obstacleTo(state.block(node), to)
                        : Obstacle::None) {
        case Obstacle::RelievesNoBlock: return ", but only nodes of an overloaded block may move now";
        case Obstacle::TargetIsOverloaded: return ", but that block is overloaded too";
        case Obstacle::TargetIsFull: return ", but that block is full, and a move into one with room goes first";
        case Obstacle::QueueIsSkipped:
        case Obstacle::None: break;
    }
    const std::optional<Shortage> shortage = findShortage(moment.limits(), to, state.blockLoad(to), state.load(node));
    if (!shortage) return {};
    return concat(mayOverload ? "; the" : ", but the", " block would be ",
                  words::weight(shortage->excess(), moment.units().node), " over its maximum",
                  shortage->weightNumber > 0 ? shortage->where() : " weight", Phrases{moment}.target(to),
                  mayOverload ? ", which search overload allows" : "");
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
