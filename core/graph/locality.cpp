#include "graph/locality.h"

#include <algorithm>
#include <utility>

#include "base/threads.h"

namespace levelscope {
namespace {

bool isNumberedLocally(const Graph& graph) {
    constexpr NodeId kSampleStride = 61;
    std::int64_t nearOverFar = 0;
    for (NodeId node = 0; node < graph.nodeCount(); node += kSampleStride) {
        for (const NodeId other : graph.neighbours(node))
            nearOverFar += std::max(node, other) - std::min(node, other) < kNodesPerRegion / 16 ? 1 : -1;
    }
    return nearOverFar >= 0;
}

}  // namespace

std::vector<NodeId> localityOrder(const Graph& graph) {
    constexpr std::size_t kAhead = 8;
    if (isNumberedLocally(graph)) return {};
    std::vector<NodeId> order;
    order.reserve(graph.nodeCount());
    std::vector<bool> isPlaced(graph.nodeCount(), false);
    // Neighbours of full regions, from which the next ones grow.
    std::vector<NodeId> seeds;
    std::size_t nextSeed = 0;
    NodeId nextUntouched = 0;
    std::size_t regionEnd = 0;
    for (std::size_t next = 0; next < graph.nodeCount(); ++next) {
        if (next == order.size()) {
            while (nextSeed < seeds.size() && isPlaced[seeds[nextSeed]]) ++nextSeed;
            while (isPlaced[nextUntouched]) ++nextUntouched;
            isPlaced[order.emplace_back(nextSeed < seeds.size() ? seeds[nextSeed] : nextUntouched)] = true;
            regionEnd = (next / kNodesPerRegion + 1) * kNodesPerRegion;
        }
        if (next + kAhead < order.size()) __builtin_prefetch(graph.neighbours(order[next + kAhead]).data());
        for (const NodeId neighbour : graph.neighbours(order[next])) {
            if (isPlaced[neighbour]) continue;
            isPlaced[neighbour] = order.size() < regionEnd;
            (isPlaced[neighbour] ? order : seeds).push_back(neighbour);
        }
    }
    return order;
}

CoarseGraph renumbered(const Graph& graph, std::vector<NodeId> order) {
    const NodeId count = graph.nodeCount();
    std::vector<NodeId> placeOf(count);
    std::vector<ArcId> firstArc(count + 1, 0);
    std::vector<NodeWeight> nodeWeights(graph.hasNodeWeights() ? count : 0);
    for (NodeId place = 0; place < count; ++place) {
        placeOf[order[place]] = place;
        firstArc[place + 1] = firstArc[place] + graph.degree(order[place]);
        if (!nodeWeights.empty()) nodeWeights[place] = graph.nodeWeight(order[place]);
    }
    std::vector<NodeId> targets(firstArc.back());
    std::vector<EdgeWeight> arcWeights(graph.hasEdgeWeights() ? targets.size() : 0);
    forEachInParallel((count + kNodesPerRegion - 1) / kNodesPerRegion, [&](NodeId region) {
        std::vector<std::pair<NodeId, EdgeWeight>> arcs;
        for (NodeId place = region * kNodesPerRegion; place < std::min(count, (region + 1) * kNodesPerRegion); ++place) {
            if (place + 8 < count) __builtin_prefetch(graph.neighbours(order[place + 8]).data());
            arcs.clear();
            graph.forEachNeighbour(order[place], [&](NodeId other, EdgeWeight weight) { arcs.emplace_back(placeOf[other], weight); });
            std::sort(arcs.begin(), arcs.end());
            for (std::size_t i = 0; i < arcs.size(); ++i) {
                targets[firstArc[place] + i] = arcs[i].first;
                if (!arcWeights.empty()) arcWeights[firstArc[place] + i] = arcs[i].second;
            }
        }
    });
    return {{std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights), graph.units()}, std::move(order)};
}

}  // namespace levelscope
