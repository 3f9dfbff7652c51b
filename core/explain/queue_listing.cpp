#include "explain/queue_listing.h"

#include <algorithm>

#include "base/text.h"
#include "explain/words.h"

namespace levelscope {

QueueListing::Cell nodeCell(const Moment& moment, NodeId node) {
    return {words::node(*moment.trace().input, node)};
}

QueueListing::Cell gainCell(const Moment& moment, Gain gain) {
    return {words::gain(gain, moment.units().edge), moment.units().edge.toReal(gain)};
}

std::string describeMove(const Moment& moment, const QueuedMove& move) {
    return concat("node ", words::node(*moment.trace().input, move.node), " to block ", move.to, " with gain ",
                  words::gain(move.gain(), moment.units().edge));
}

std::string whyBarred(const BarredMove& barred) {
    return concat(barred.cause == BarredMove::Cause::Pinned ? "it is pinned to block " : "it would split block ",
                  barred.move.from);
}

QueueListing listTrueGains(const Moment& moment, const std::string& preface) {
    using Standing = QueueListing::Row::Standing;
    if (!moment.state().hasPartition())
        return {preface + " Once there is a partition, the possible moves are listed here."};
    const BlockLimits limits = moment.limits();
    std::vector<std::pair<QueuedMove, NodeWeight>> movesAndExcesses;
    for (const BlockQueue& queue : rebuildQueues(moment).queues) {
        for (const QueuedMove& move : queue.moves) {
            if (limits.takesPart(move.to) && limits.takesPart(moment.state().block(move.node)))
                movesAndExcesses.emplace_back(move, queue.blockWeight + move.weight - queue.maxBlockWeight);
        }
    }
    const auto order = [](const QueuedMove& move) { return std::tuple(-move.gain(), move.node, move.to); };
    std::sort(movesAndExcesses.begin(), movesAndExcesses.end(),
              [&](const auto& a, const auto& b) { return order(a.first) < order(b.first); });

    const Trace& trace = moment.trace();
    EventReader reader(trace.events);
    const Move* next = moment.position() < trace.lastEvent() ? reader[moment.position() + 1].as<Move>() : nullptr;
    const WeightUnits& units = moment.units();
    QueueListing listing{preface, {"to block", "node", "gain", "remark"}};
    const auto best = std::find_if(movesAndExcesses.begin(), movesAndExcesses.end(),
                                   [](const auto& entry) { return entry.second <= 0; });
    if (best != movesAndExcesses.end())
        append(listing.verdict, " By true gains, the best move that fits is ", describeMove(moment, best->first), '.');
    if (next != nullptr)
        append(listing.verdict, " The next event moves node ", words::node(*trace.input, next->node), " with gain ",
               words::gain(next->gain, units.edge), '.');
    for (const auto& [move, excess] : movesAndExcesses) {
        const bool isNext = next != nullptr && next->node == move.node && next->to == move.to;
        if (listing.rows.size() >= QueueListing::kMostRows && !isNext) continue;
        const std::string remark = isNext       ? "moves next"
                                   : excess > 0 ? concat("no room: ", words::weight(excess, units.node), " over")
                                                : "";
        listing.rows.push_back(
            {.cells = {{"", move.to}, nodeCell(moment, move.node), gainCell(moment, move.gain()), {remark}},
             .node = move.node,
             .standing = isNext       ? Standing::Next
                         : excess > 0 ? Standing::Blocked
                                      : Standing::Waiting});
    }
    return listing;
}

}  // namespace levelscope
