#include "support/random_graphs.h"

#include "base/random.h"

namespace levelscope::test {
namespace {

std::int64_t randomWeight(Random& random, Weights weights) {
    if (weights == Weights::Unit) return 1;
    if (weights == Weights::Huge) return 3'000'000'000 + random.below(3'000'000'000U);
    return 1 + random.below(weights == Weights::Fractional ? 150 : 5);
}

}  // namespace

std::shared_ptr<const InputGraph> asInput(Graph graph) {
    return std::make_shared<const InputGraph>(InputGraph{std::move(graph), "test", {}});
}

Graph randomGraph(std::uint64_t seed, NodeId nodes, Weights weights, bool withHub) {
    Random random(seed);
    std::vector<Edge> edges;
    std::vector<NodeWeight> nodeWeights;
    for (NodeId node = 0; node < nodes; ++node) {
        const auto join = [&](NodeId other) { edges.push_back({node, other % nodes, randomWeight(random, weights)}); };
        join(node + 1);
        join(node + 2 + random.below(6));
        if (random.below(4) == 0) join(random.below(nodes));
        if (withHub && random.below(2) == 0) join(0);
        nodeWeights.push_back(weights == Weights::SomeZero && node % 3 == 0 ? 0 : randomWeight(random, weights));
    }
    const WeightUnits units = weights == Weights::Fractional ? WeightUnits{{1}, {2}} : WeightUnits{};
    return Graph::fromEdges(nodes, edges, std::move(nodeWeights), units);
}

Graph shuffled(const Graph& graph, std::uint64_t seed) {
    const std::vector<NodeId> names = Random(seed).permutation(graph.nodeCount());
    std::vector<Edge> edges;
    graph.forEachEdge([&](const Edge& edge) { edges.push_back({names[edge.u], names[edge.v], edge.weight}); });
    std::vector<NodeWeight> weights(graph.nodeCount());
    for (NodeId node = 0; node < weights.size(); ++node) weights[names[node]] = graph.nodeWeight(node);
    return Graph::fromEdges(graph.nodeCount(), edges, weights, graph.units());
}

Graph weightedGrid(NodeId side, std::uint64_t seed) {
    Random random(seed);
    std::vector<Edge> edges;
    std::vector<NodeWeight> weights;
    for (NodeId node = 0; node < side * side; ++node) {
        if (node % side > 0) edges.push_back({node - 1, node, 1});
        if (node >= side) edges.push_back({node - side, node, 1});
        weights.push_back(50 + random.below(51));
    }
    return Graph::fromEdges(side * side, edges, std::move(weights));
}

Graph disjointUnion(std::span<const Graph> parts) {
    std::vector<Edge> edges;
    std::vector<NodeWeight> weights;
    for (const Graph& part : parts) {
        const auto first = static_cast<NodeId>(weights.size());
        part.forEachEdge([&](const Edge& edge) { edges.push_back({first + edge.u, first + edge.v, edge.weight}); });
        for (NodeId node = 0; node < part.nodeCount(); ++node) weights.push_back(part.nodeWeight(node));
    }
    const auto count = static_cast<NodeId>(weights.size());
    return Graph::fromEdges(count, edges, std::move(weights), parts.front().units());
}

Graph archipelago(std::uint64_t seed, Weights weights) {
    Random random(seed);
    std::vector<Graph> parts{randomGraph(seed, 60 + random.below(20), weights), randomGraph(seed + 1, 25, weights)};
    for (NodeId count = 3 + random.below(12); count > 0; --count)
        parts.push_back(randomGraph(seed + count, 1 + random.below(4), weights));
    return shuffled(disjointUnion(parts), seed);
}

Graph clusterTree(std::uint64_t seed, NodeId clusters, double chanceOfLoop) {
    Random random(seed);
    std::vector<Edge> edges;
    NodeId count = 0;
    for (NodeId cluster = 0; cluster < clusters; ++cluster) {
        const NodeId first = count;
        count += 3 + random.below(5);
        for (NodeId node = first + 1; node < count; ++node) {
            edges.push_back({node - 1, node, 1});
            if (node > first + 1) edges.push_back({first + random.below(node - first - 1), node, 1});
        }
        if (cluster == 0) continue;
        const auto nearby = [&] { return first - 1 - random.below(std::min(first, 200U)); };
        edges.push_back({nearby(), first, 1});
        if (random.unit() < chanceOfLoop) edges.push_back({nearby(), count - 1, 1});
    }
    return Graph::fromEdges(count, edges);
}

Graph hubs(NodeId hubCount, NodeId nodes, bool withRim) {
    std::vector<Edge> edges;
    for (NodeId node = hubCount; node < nodes; ++node) {
        for (NodeId hub = 0; hub < hubCount; ++hub) edges.push_back({hub, node, 1});
        if (withRim) edges.push_back({node, node + 1 < nodes ? node + 1 : hubCount, 1});
    }
    return Graph::fromEdges(nodes, edges);
}

}  // namespace levelscope::test
