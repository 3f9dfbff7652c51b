#include "engine/schemes/hierarchy.h"

#include <utility>

namespace levelscope {

void Hierarchy::adopt(Partition ofLevel) {
    partition = {std::vector<BlockId>(graph.idCount(), kNoBlock), std::move(ofLevel.blockWeights), ofLevel.cut};
    auto block = ofLevel.blocks.begin();
    for (const NodeId node : graph.nodes()) partition.blocks[node] = *block++;
}

void Hierarchy::adoptAsInitial(Partition ofLevel, EventWriter& events) {
    adopt(std::move(ofLevel));
    if (!events.isOn()) return;
    std::vector<Assignment> blocks;
    for (const NodeId node : graph.nodes()) blocks.push_back({graph.name(node), partition.blocks[node]});
    events.write({Initial{blocks, partition.cut}});
}

}  // namespace levelscope
