#include "engine/initial/random/random_start.h"

#include <queue>
#include <utility>

#include "graph/metrics.h"

namespace levelscope {

Partition RandomStart::partition(const Level& level, const PhaseContext& context) const {
    const Graph& graph = level.graph;
    using Fill = std::pair<NodeWeight, BlockId>;
    std::priority_queue<Fill, std::vector<Fill>, std::greater<>> lightest;
    for (BlockId block = 0; block < context.parameters.k(); ++block) lightest.emplace(0, block);
    std::vector<BlockId> blocks(graph.nodeCount());
    for (const NodeId node : Random(context.seed).permutation(graph.nodeCount())) {
        const auto [weight, block] = lightest.top();
        lightest.pop();
        lightest.emplace(weight + graph.nodeWeight(node), block);
        blocks[node] = block;
    }
    return makePartition(graph, std::move(blocks), context.parameters.k());
}

}  // namespace levelscope
