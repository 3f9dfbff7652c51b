#pragma once

#include <utility>

#include "events/event_details.h"
#include "graph/partition.h"

namespace levelscope {

/// Replaces a partition of the input graph by another, with one `moves` in a span.
inline void goOver(Partition& partition, Partition other, EventWriter& events, const SpanDetails& span,
                   std::span<const NodeWeight> limits = {}) {
    std::vector<Moves::Transfer> transfers;
    for (NodeId node = 0; node < other.blocks.size(); ++node) {
        if (partition.blocks[node] != other.blocks[node])
            transfers.push_back({node, partition.blocks[node], other.blocks[node]});
    }
    writeSpanBegin(events, span, {}, limits);
    events.write({Moves{transfers, partition.cut - other.cut}});
    events.write({SpanEnd()});
    partition = std::move(other);
}

}  // namespace levelscope
