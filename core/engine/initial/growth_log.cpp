#include "engine/initial/growth_log.h"

#include "engine/initial/initial_partitioner.h"
#include "events/event_details.h"

namespace levelscope {

GrowthLog::GrowthLog(const Level& level, EventWriter& events)
    : level_(level), events_(events), blocks_(level.graph.nodeCount(), 0) {
    writeSpanBegin(events_, InitialSpan());
    writeInitial(level_, {.blocks = blocks_}, events_);
}

Gain GrowthLog::move(NodeId node, BlockId to) {
    Gain gain = 0;
    level_.graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
        gain += blocks_[neighbour] == to ? weight : blocks_[neighbour] == blocks_[node] ? -weight : 0;
    });
    blocks_[node] = to;
    return gain;
}

void GrowthLog::grow(NodeId node, BlockId to) {
    const BlockId from = blocks_[node];
    events_.write({Reassign{{level_.name(node), from, to, move(node, to)}, Reason::Growth}});
}

void GrowthLog::moveAtOnce(std::span<const Assignment> assignments) {
    std::vector<Moves::Transfer> transfers;
    Gain gain = 0;
    for (const auto [node, to] : assignments) {
        if (blocks_[node] == to) continue;
        transfers.push_back({level_.name(node), blocks_[node], to});
        gain += move(node, to);
    }
    if (!transfers.empty()) events_.write({Moves{transfers, gain}});
}

}  // namespace levelscope
