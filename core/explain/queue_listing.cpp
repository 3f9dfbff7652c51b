#include "explain/queue_listing.h"

#include <algorithm>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/words.h"

namespace levelscope {
namespace {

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

}  // namespace

QueueListing listMoves(const Moment& moment, SearchQueues queues, const std::string& verdict,
                       std::string_view lostTie) {
    using Standing = QueueListing::Row::Standing;
    constexpr std::size_t kMostOfOneQueue = 50;
    std::sort(queues.queues.begin(), queues.queues.end(),
              [](const BlockQueue& a, const BlockQueue& b) { return a.moves.front().beats(b.moves.front()); });
    const WeightUnits& units = moment.units();
    QueueListing listing{verdict + nameSkippedQueues(queues, units.node), {"to block", "node", "gain", "why not"}};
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
                                                                           : std::string(lostTie);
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

std::string describeMove(const Moment& moment, const QueuedMove& move) {
    return concat("node ", words::node(*moment.trace().input, move.node), " to block ", move.to, " with gain ",
                  words::gain(move.gain(), moment.units().edge));
}

QueueListing plainQueues(const Moment& moment) {
    if (!moment.state().hasPartition()) return {"That program's queue is not in its trace."};
    if (!moment.event().is<SearchBegin, Move>())
        return {
            "The queues are empty between searches and during a rollback. “Next search” (N) goes to where they fill."};
    const SearchQueues queues = rebuildQueues(moment);
    const std::string verdict =
        !queues.best ? "No queue is eligible, so the search ends."
                     : concat("That program's queues are not in its trace. By true gains, the best move is ",
                              describeMove(moment, *queues.best), '.');
    return listMoves(moment, queues, verdict, "a tie");
}

}  // namespace levelscope
