#include "engine/coarsening/matching/matching.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace levelscope {
namespace {

/// A node with few neighbours would otherwise often find them all taken.
std::vector<NodeId> visitingOrder(const Graph& graph, std::uint64_t seed) {
    constexpr NodeId kClasses = 64;
    // From 70 % of the mean degree on, all nodes are of one class, so that the order stays mostly random.
    const auto top =
        static_cast<NodeId>(std::min<std::size_t>(14 * graph.edgeCount() / graph.nodeCount() / 10, kClasses - 1));
    const auto classOf = [&](NodeId node) { return std::min(graph.degree(node), top); };
    std::array<NodeId, kClasses + 1> starts{};
    for (NodeId node = 0; node < graph.nodeCount(); ++node) ++starts[classOf(node) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    // Shuffling only within regions of consecutive nodes keeps the work in the processor's cache.
    constexpr NodeId kRegion = 64;
    std::vector<NodeId> shuffled(graph.nodeCount());
    std::iota(shuffled.begin(), shuffled.end(), 0);
    Random random(seed);
    for (NodeId first = 0; first < graph.nodeCount(); first += kRegion)
        random.shuffle(std::span(shuffled).subspan(first, std::min(kRegion, graph.nodeCount() - first)));
    std::vector<NodeId> order(graph.nodeCount());
    for (const NodeId node : shuffled) order[starts[classOf(node)]++] = node;
    return order;
}

bool fitsInEachWeight(const Graph& graph, NodeId u, NodeId v, const RunParameters& parameters) {
    for (std::size_t which = 0; which < parameters.weightShares.size(); ++which) {
        const auto weight = static_cast<double>(graph.load(u)[which] + graph.load(v)[which]);
        if (weight > parameters.maxNodeWeight * parameters.weightShares[which]) return false;
    }
    return true;
}

/// Each free node in turn takes the free neighbour for which appealOf(node, neighbour, edge weight) is highest.
template <typename AppealOf>
Matching matchGreedily(const Graph& graph, const MergeGroups& groups, const RunParameters& parameters,
                       std::uint64_t seed, const AppealOf& appealOf) {
    Matching matching{std::vector<NodeId>(graph.nodeCount())};
    std::vector<NodeId>& partners = matching.partners;
    std::iota(partners.begin(), partners.end(), 0);
    const auto maxWeight = static_cast<NodeWeight>(parameters.maxNodeWeight);
    const std::uint64_t mostPairs = graph.nodeCount() - parameters.coarsestNodes;
    for (const NodeId node : visitingOrder(graph, deriveSeed(seed, graph.nodeCount()))) {
        if (partners[node] != node) continue;
        const NodeWeight room = maxWeight - graph.nodeWeight(node);
        NodeId best = node;
        decltype(appealOf(node, node, 0)) highest{};
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight edge) {
            if (partners[neighbour] != neighbour) return;
            const auto appeal = appealOf(node, neighbour, edge);
            if (appeal <= highest || graph.nodeWeight(neighbour) > room || !groups.allow(node, neighbour) ||
                !fitsInEachWeight(graph, node, neighbour, parameters))
                return;
            best = neighbour;
            highest = appeal;
        });
        if (best == node) continue;
        partners[node] = best;
        partners[best] = node;
        if (++matching.pairCount == mostPairs) break;
    }
    return matching;
}

}  // namespace

MergeGroups::MergeGroups(const Level& level, std::span<const BlockId> start, std::span<const BlockId> rival,
                         const NodeBlocks& fixed) {
    if (start.empty() && fixed.empty()) return;
    groups_.resize(level.graph.nodeCount());
    for (NodeId node = 0; node < groups_.size(); ++node) {
        const NodeId name = level.name(node);
        const auto blockIn = [&](std::span<const BlockId> blocks) { return blocks.empty() ? 0 : blocks[name]; };
        groups_[node] = fixed.has(name) ? std::uint64_t{kNoBlock} << 32 | fixed[name]
                                        : std::uint64_t{blockIn(start)} << 32 | blockIn(rival);
    }
}

Matching matchHeavyEdges(const Graph& graph, const MergeGroups& groups, const PhaseContext& context) {
    return matchGreedily(
        graph, groups, context.parameters, context.seed,
        [&](NodeId, NodeId neighbour, EdgeWeight edge) { return std::pair(edge, -graph.nodeWeight(neighbour)); });
}

Matching matchByRating(const Graph& graph, const MergeGroups& groups, const RunParameters& parameters,
                       std::uint64_t seed) {
    Random random(seed + graph.nodeCount());
    const auto step = static_cast<double>(parameters.cutStep);
    return matchGreedily(graph, groups, parameters, seed, [&](NodeId, NodeId neighbour, EdgeWeight edge) {
        // c(u) is the same for all of a node's edges.
        const double omega = static_cast<double>(edge) / step;
        const auto weight = static_cast<double>(std::max<NodeWeight>(graph.nodeWeight(neighbour), 1));
        return omega * omega / weight * (1 + parameters.options.noise * random.unit());
    });
}

CoarseGraph contractMatching(const Level& fine, const Matching& matching) {
    const Graph& graph = fine.graph;
    const NodeId count = graph.nodeCount() - matching.pairCount;
    std::vector<NodeId> coarseNodeOf(graph.nodeCount());
    std::vector<NodeId> names(count);
    std::vector<NodeWeight> nodeWeights(count, 0);
    // At first each coarse node has room for all arcs of its members.
    std::vector<ArcId> firstArc(count + 1, 0);
    for (NodeId node = 0, next = 0; node < graph.nodeCount(); ++node) {
        const NodeId partner = matching.partners[node];
        if (partner >= node) names[next] = fine.name(node);
        const NodeId coarse = coarseNodeOf[node] = partner >= node ? next++ : coarseNodeOf[partner];
        nodeWeights[coarse] += graph.nodeWeight(node);
        firstArc[coarse + 1] += graph.degree(node);
    }
    std::partial_sum(firstArc.begin(), firstArc.end(), firstArc.begin());

    // Writing each arc at its target leaves all lists sorted, and brings parallel arcs together.
    struct Row {
        ArcId end;
        NodeId latest = kNoNode;
    };
    std::vector<Row> rows(count);
    for (NodeId coarse = 0; coarse < count; ++coarse) rows[coarse].end = firstArc[coarse];
    std::vector<NodeId> targets(firstArc.back());
    std::vector<EdgeWeight> arcWeights(firstArc.back(), 0);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const NodeId partner = matching.partners[node];
        if (partner < node) continue;
        const NodeId coarse = coarseNodeOf[node];
        const auto addArc = [&](NodeId neighbour, EdgeWeight weight) {
            if (coarseNodeOf[neighbour] == coarse) return;
            Row& row = rows[coarseNodeOf[neighbour]];
            row.end += std::exchange(row.latest, coarse) != coarse ? 1 : 0;
            targets[row.end - 1] = coarse;
            arcWeights[row.end - 1] += weight;
        };
        graph.forEachNeighbour(node, addArc);
        if (partner != node) graph.forEachNeighbour(partner, addArc);
    }

    ArcId end = 0;
    for (NodeId coarse = 0; coarse < count; ++coarse) {
        for (ArcId arc = std::exchange(firstArc[coarse], end); arc < rows[coarse].end; ++arc, ++end) {
            targets[end] = targets[arc];
            arcWeights[end] = arcWeights[arc];
        }
    }
    firstArc.back() = end;
    targets.resize(end);
    arcWeights.resize(end);
    return {Graph(std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights))
                .withSeveralWeights(graph.severalWeights().sumBy(coarseNodeOf, count)),
            std::move(names), std::move(coarseNodeOf)};
}

}  // namespace levelscope
