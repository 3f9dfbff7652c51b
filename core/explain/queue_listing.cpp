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

std::string tellNoRoom(const Moment& moment, const Shortage& shortage) {
    return concat("no room: ", words::weight(shortage.excess(), moment.units().node), " over", shortage.where());
}

std::optional<QueueListing> listTransfers(const Moment& moment, const std::string& preface) {
    const bool haveMoved = moment.event().is<Moves>();
    if (!haveMoved && moment.position() == moment.trace().lastEvent()) return std::nullopt;
    EventReader reader(moment.trace().events);
    const auto* moves = reader[moment.position() + (haveMoved ? 0 : 1)].as<Moves>();
    if (moves == nullptr) return std::nullopt;
    if (moves->changeCount() == 0) return QueueListing{preface + " No node moves."};
    QueueListing listing{concat(preface, haveMoved ? " This step has moved " : " The next step moves ",
                                words::count(moves->changeCount(), "node"), ", with a gain of ",
                                gainCell(moment, moves->gain).text, " in all."),
                         {"node", "weight", "from block", "to block"}};
    for (const auto [node, from, to] : moves->transfers) {
        if (listing.rows.size() == QueueListing::kMostRows) break;
        const Load load = moment.state().load(node);
        const WeightUnit unit = moment.units().node;
        listing.addRow({nodeCell(moment, node), {words::load(load, unit), unit.toReal(load[0])}, {"", from}, {"", to}},
                       node, false);
    }
    return listing;
}

QueueListing listTrueGains(const Moment& moment, const std::string& preface) {
    using Standing = QueueListing::Row::Standing;
    if (!moment.state().hasPartition())
        return {preface + " Once there is a partition, the possible moves are listed here."};
    const BlockLimits limits = moment.limits();
    std::vector<QueuedMove> moves;
    for (const BlockQueue& queue : rebuildQueues(moment).queues) {
        std::ranges::copy_if(queue.moves, std::back_inserter(moves), [&](const QueuedMove& move) {
            return limits.takesPart(move.to) && limits.takesPart(move.from);
        });
    }
    std::ranges::sort(moves, {}, [](const QueuedMove& move) { return std::tuple(-move.gain(), move.node, move.to); });

    const Trace& trace = moment.trace();
    EventReader reader(trace.events);
    const Move* next = moment.position() < trace.lastEvent() ? reader[moment.position() + 1].as<Move>() : nullptr;
    const WeightUnits& units = moment.units();
    QueueListing listing{preface, {"to block", "node", "gain", "remark"}};
    if (const auto best = std::ranges::find_if(moves, [](const QueuedMove& move) { return !move.shortage; });
        best != moves.end())
        append(listing.verdict, " By true gains, the best move that fits is ", describeMove(moment, *best), '.');
    if (next != nullptr)
        append(listing.verdict, " The next event moves node ", words::node(*trace.input, next->node), " with gain ",
               words::gain(next->gain, units.edge), '.');
    for (const QueuedMove& move : moves) {
        const bool isNext = next != nullptr && next->node == move.node && next->to == move.to;
        if (listing.rows.size() >= QueueListing::kMostRows && !isNext) continue;
        const std::string remark = isNext ? "moves next" : move.shortage ? tellNoRoom(moment, *move.shortage) : "";
        listing.rows.push_back(
            {.cells = {{"", move.to}, nodeCell(moment, move.node), gainCell(moment, move.gain()), {remark}},
             .node = move.node,
             .standing = isNext          ? Standing::Next
                         : move.shortage ? Standing::Blocked
                                         : Standing::Waiting});
    }
    return listing;
}

}  // namespace levelscope
