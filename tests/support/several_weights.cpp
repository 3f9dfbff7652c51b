#include "support/several_weights.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/random.h"

namespace levelscope::test {
namespace {

/// Each node is in the region of the nearest of some random nodes, or in region 0 if it can reach none.
std::vector<NodeId> randomRegions(const Graph& graph, NodeId count, Random& random) {
    std::vector<NodeId> reached = random.permutation(graph.nodeCount());
    reached.resize(std::min(count, graph.nodeCount()));
    std::vector<NodeId> regions(graph.nodeCount(), kNoNode);
    for (NodeId region = 0; region < reached.size(); ++region) regions[reached[region]] = region;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const NodeId neighbour : graph.neighbours(reached[next])) {
            if (regions[neighbour] != kNoNode) continue;
            regions[neighbour] = regions[reached[next]];
            reached.push_back(neighbour);
        }
    }
    std::ranges::replace(regions, kNoNode, NodeId{0});
    return regions;
}

}  // namespace

Graph withWeights(Graph mesh, WeightKind kind, std::size_t count, std::uint64_t seed) {
    Random random(seed);
    const NodeId rowCount = kind == WeightKind::Random ? mesh.nodeCount() : kind == WeightKind::Regions ? 16 : 32;
    std::vector<NodeWeight> values(rowCount * count);
    for (std::size_t which = 0; which < count; ++which) {
        const std::vector<NodeId> ranks = random.permutation(rowCount);
        for (NodeId row = 0; row < rowCount; ++row) {
            values[row * count + which] = kind == WeightKind::Phases
                                              ? NodeWeight{ranks[row] < rowCount >> which}
                                              : random.below(20) + NodeWeight{kind == WeightKind::Random};
        }
    }
    WeightTable weights(std::move(values), count);
    if (kind != WeightKind::Random) weights = weights.select(randomRegions(mesh, rowCount, random));
    return std::move(mesh).withSeveralWeights(std::move(weights));
}

}  // namespace levelscope::test
