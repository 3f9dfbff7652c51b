#include <algorithm>

#include "base/random.h"
#include "graph/generators/generators.h"

namespace levelscope {

GeneratedGraph generateSocial(NodeId nodes, std::uint64_t seed) {
    constexpr std::uint32_t kMostLinks = 5;
    constexpr double kOutsideChance = 0.08;
    Random random(seed);
    const NodeId communities = std::clamp<NodeId>(nodes / 100, 1, 12);

    // A node stands in its community's list once for each of its edges, so a uniform pick favours the well known.
    std::vector<std::vector<NodeId>> edgeEnds(communities);
    std::vector<Edge> edges;
    for (NodeId node = 0; node < nodes; ++node) {
        const NodeId home = node % communities;
        if (node < communities) {
            edgeEnds[home].push_back(node);
            if (node > 0) edges.push_back({node - 1, node, 1});
            continue;
        }
        const std::uint32_t links = 1 + random.below(kMostLinks);
        for (std::uint32_t link = 0; link < links; ++link) {
            auto& ends = edgeEnds[link > 0 && random.unit() < kOutsideChance ? random.below(communities) : home];
            const NodeId chosen = ends[random.below(static_cast<std::uint32_t>(ends.size()))];
            edges.push_back({chosen, node, 1});
            ends.push_back(chosen);
        }
        edgeEnds[home].insert(edgeEnds[home].end(), links, node);
    }
    return {Graph::fromEdges(nodes, edges), {}};
}

}  // namespace levelscope
