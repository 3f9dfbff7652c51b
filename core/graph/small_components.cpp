#include "graph/small_components.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/pieces.h"

namespace levelscope {

SmallComponents findSmallComponents(const Graph& graph, const BlockLimits& limits, BlockId k) {
    const Pieces pieces = findPieces(graph, std::vector<BlockId>(graph.nodeCount(), 0), 1);
    std::vector<NodeId> lightestFirst(pieces.all.size());
    std::iota(lightestFirst.begin(), lightestFirst.end(), 0);
    std::ranges::stable_sort(lightestFirst, {}, [&](NodeId piece) { return pieces.all[piece].weight; });

    // The heaviest are packed first. At a component's turn, the blocks have room for it, for all lighter ones, and the
    // slack. It fits if the emptiest block, which has at least a k-th of that, can take it.
    NodeWeight slack = -graph.totalNodeWeight();
    for (BlockId block = 0; block < k; ++block) slack = std::min(slack + limits.maxBlockWeight(block), kMaxTotalWeight);
    SmallComponents small{.weightBesideHeaviest = graph.totalNodeWeight() - pieces.all[pieces.mainOf[0]].weight};
    for (; small.count + 1 < lightestFirst.size(); ++small.count) {
        const NodeWeight weight = pieces.all[lightestFirst[small.count]].weight;
        if (weight > (slack + small.weight + weight + k - 1) / k) break;
        small.weight += weight;
    }
    if (small.count == 0) return small;
    std::vector<BlockId> numbers(pieces.all.size(), kNoBlock);
    for (NodeId place = 0; place < small.count; ++place) numbers[lightestFirst[place]] = small.count - 1 - place;
    std::vector<BlockId> ofNode(graph.nodeCount());
    for (NodeId node = 0; node < ofNode.size(); ++node) ofNode[node] = numbers[pieces.ofNode[node]];
    small.ofNode = NodeBlocks(std::move(ofNode));
    return small;
}

}  // namespace levelscope
