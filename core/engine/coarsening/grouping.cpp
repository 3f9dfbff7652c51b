#include "engine/coarsening/grouping.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace levelscope {

MergeBarriers::MergeBarriers(const Level& level, std::span<const BlockId> start, std::span<const BlockId> rival,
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

CoarseGraph contract(const Level& fine, const Grouping& grouping) {
    const Graph& graph = fine.graph;
    const auto forEachMember = [&](NodeId first, const auto& visit) {
        visit(first);
        for (NodeId node = grouping.next[first]; node != first; node = grouping.next[node]) visit(node);
    };
    const NodeId count = graph.nodeCount() - grouping.mergeCount;
    std::vector<NodeId> coarseNodeOf(graph.nodeCount(), kNoNode);
    std::vector<NodeId> names(count);
    std::vector<NodeWeight> nodeWeights(count, 0);
    // At first each coarse node has room for all arcs of its members.
    std::vector<ArcId> firstArc(count + 1, 0);
    for (NodeId first = 0, coarse = 0; first < graph.nodeCount(); ++first) {
        if (coarseNodeOf[first] != kNoNode) continue;
        forEachMember(first, [&](NodeId node) {
            coarseNodeOf[node] = coarse;
            nodeWeights[coarse] += graph.nodeWeight(node);
            firstArc[coarse + 1] += graph.degree(node);
        });
        names[coarse++] = first;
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
    for (NodeId coarse = 0; coarse < count; ++coarse) {
        const auto addArc = [&](NodeId neighbour, EdgeWeight weight) {
            if (coarseNodeOf[neighbour] == coarse) return;
            Row& row = rows[coarseNodeOf[neighbour]];
            row.end += std::exchange(row.latest, coarse) != coarse ? 1 : 0;
            targets[row.end - 1] = coarse;
            arcWeights[row.end - 1] += weight;
        };
        forEachMember(names[coarse], [&](NodeId node) { graph.forEachNeighbour(node, addArc); });
        names[coarse] = fine.name(names[coarse]);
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
