#include "engine/schemes/hierarchy.h"

#include <utility>

#include "engine/initial/initial_partitioner.h"

namespace levelscope {

void Hierarchy::adopt(Partition ofLevel) {
    partition = {std::vector<BlockId>(graph.idCount(), kNoBlock), std::move(ofLevel.blockWeights), ofLevel.cut,
                 std::move(ofLevel.severalWeights)};
    auto block = ofLevel.blocks.begin();
    for (const NodeId node : graph.nodes()) partition.blocks[node] = *block++;
}

void Hierarchy::adoptAsInitial(const CoarseGraph& level, Partition ofLevel, EventWriter& events) {
    writeInitial({level.graph, level.names}, ofLevel, events);
    adopt(std::move(ofLevel));
}

}  // namespace levelscope
