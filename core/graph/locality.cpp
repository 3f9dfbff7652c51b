#include "graph/locality.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/prefetch.h"

namespace levelscope {
namespace {

/// So many nodes fit into a processor's cache, with their edges.
constexpr NodeId kNodesPerRegion = 4096;
/// How many nodes ahead memory is fetched.
constexpr NodeId kAhead = 8;

bool isNumberedLocally(const Graph& graph) {
    constexpr NodeId kSampleStride = 61;
    std::int64_t nearOverFar = 0;
    for (NodeId node = 0; node < graph.nodeCount(); node += kSampleStride) {
        for (const NodeId other : graph.neighbours(node))
            nearOverFar += std::max(node, other) - std::min(node, other) < kNodesPerRegion / 16 ? 1 : -1;
    }
    return nearOverFar >= 0;
}

bool hasRegions(const Graph& graph) {
    constexpr NodeId kSamples = 4;
    std::int64_t insideOverOutside = 0;
    for (NodeId sample = 0; sample < kSamples; ++sample) {
        std::vector<NodeId> region{graph.nodeCount() / kSamples * sample};
        std::unordered_set<NodeId> inside{region.front()};
        for (std::size_t next = 0; next < region.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
            for (const NodeId neighbour : graph.neighbours(region[next])) {
                if (region.size() < kNodesPerRegion && inside.insert(neighbour).second) region.push_back(neighbour);
                insideOverOutside += inside.contains(neighbour) ? 1 : -1;
            }
        }
    }
    return insideOverOutside > 0;
}

}  // namespace

bool gainsByRenumbering(const Graph& graph) {
    return !isNumberedLocally(graph) && hasRegions(graph);
}

std::vector<NodeId> localityOrder(const Graph& graph) {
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
        if (next + 2 * kAhead < order.size()) graph.prefetchNode(order[next + 2 * kAhead]);
        if (next + kAhead < order.size()) prefetch(graph.neighbours(order[next + kAhead]).data());
        for (const NodeId neighbour : graph.neighbours(order[next])) {
            if (isPlaced[neighbour]) continue;
            isPlaced[neighbour] = order.size() < regionEnd;
            (isPlaced[neighbour] ? order : seeds).push_back(neighbour);
        }
    }
    return order;
}

std::vector<NodeId> placesIn(std::span<const NodeId> order) {
    std::vector<NodeId> places(order.size());
    for (NodeId place = 0; place < order.size(); ++place) places[order[place]] = place;
    return places;
}

CoarseGraph renumbered(const Graph& graph, std::vector<NodeId> order) {
    const NodeId count = graph.nodeCount();
    const std::vector<NodeId> placeOf = placesIn(order);
    std::vector<ArcId> firstArc(count + 1, 0);
    std::vector<NodeWeight> nodeWeights(graph.hasNodeWeights() ? count : 0);
    for (NodeId place = 0; place < count; ++place) {
        firstArc[place + 1] = firstArc[place] + graph.degree(order[place]);
        if (!nodeWeights.empty()) nodeWeights[place] = graph.nodeWeight(order[place]);
    }
    std::vector<NodeId> targets(firstArc.back());
    std::vector<EdgeWeight> arcWeights(graph.hasEdgeWeights() ? targets.size() : 0);
    // Writing each arc at its target leaves all lists sorted.
    std::vector<ArcId> nextArc(firstArc);
    for (NodeId place = 0; place < count; ++place) {
        if (place + 3 * kAhead < count) {
            graph.prefetchNode(order[place + 3 * kAhead]);
            prefetch(graph.neighbours(order[place + 2 * kAhead]).data());
            for (const NodeId other : graph.neighbours(order[place + kAhead])) prefetch(&placeOf[other]);
        }
        graph.forEachNeighbour(order[place], [&](NodeId other, EdgeWeight weight) {
            const ArcId arc = nextArc[placeOf[other]]++;
            targets[arc] = place;
            if (!arcWeights.empty()) arcWeights[arc] = weight;
        });
    }
    return {Graph(std::move(firstArc), std::move(targets), std::move(arcWeights), std::move(nodeWeights), graph.units())
                .withSeveralWeights(graph.severalWeights().select(order)),
            std::move(order)};
}

}  // namespace levelscope
