#include "explain/gain_buckets.h"

#include <algorithm>

#include "explain/queues.h"

namespace levelscope {

GainBuckets gainBucketsAt(const Moment& moment) {
    const Trace& trace = moment.trace();
    GainBuckets result{.areDValues = swapsNodes(trace.header),
                       .isInPass = moment.currentPass() != nullptr && !moment.event().is<Rollback, SearchEnd>()};
    const SearchQueues queues = result.isInPass ? rebuildQueues(moment) : queuesOfNewPass(moment);
    result.relievesOverload = !queues.overloaded.empty();
    for (const BlockQueue& queue : queues.queues) {
        GainBuckets::Column& column = result.columns.emplace_back();
        column.block = result.areDValues ? queue.moves.front().from : queue.block;
        column.isSkipped = !result.areDValues && !queue.isEligible();
        for (const QueuedMove& move : queue.moves) {
            if (result.relievesOverload && !column.isSkipped && !move.isEligible()) continue;
            if (column.buckets.empty() || column.buckets.back().gain != move.gain())
                column.buckets.push_back({move.gain()});
            column.buckets.back().nodes.push_back({move.node, move.from});
        }
    }
    if (result.areDValues) std::reverse(result.columns.begin(), result.columns.end());
    if (!result.isInPass || moment.position() == trace.lastEvent()) return result;

    EventReader reader(trace.events);
    const Event& next = reader[moment.position() + 1];
    if (const auto* move = next.as<Move>()) result.next.push_back({move->node, move->to});
    if (const auto* swap = next.as<Moves>()) {
        for (const Moves::Transfer transfer : swap->transfers) result.next.push_back({transfer.node, transfer.from});
        // An edge between two nodes can let a later one of the same D value go first.
        for (GainBuckets::Column& column : result.columns) {
            const auto isNext = [&](Assignment entry) { return result.isNext(entry.node, column.block); };
            for (GainBuckets::Bucket& bucket : column.buckets)
                std::stable_partition(bucket.nodes.begin(), bucket.nodes.end(), isNext);
        }
    }
    return result;
}

}  // namespace levelscope
