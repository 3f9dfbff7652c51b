#pragma once

#include <cstdint>
#include <memory>

#include "graph/input_graph.h"

namespace levelscope::test {

std::shared_ptr<const InputGraph> asInput(Graph graph);

enum class Weights {
    Unit,
    Small,
    /// A third of the nodes weigh nothing.
    SomeZero,
    /// Tenths for nodes, hundredths for edges.
    Fractional,
    /// Each one is over 2³¹.
    Huge,
};

/// A ring with mostly short chords. With a hub, the first node is joined to about half of all.
Graph randomGraph(std::uint64_t seed, NodeId nodes, Weights weights = Weights::Unit, bool withHub = false);

/// The same graph with its nodes in a random order.
Graph shuffled(const Graph& graph, std::uint64_t seed);

/// A square grid whose nodes weigh 50 to 100, so that a block of few nodes has no room for one more.
Graph weightedGrid(NodeId side, std::uint64_t seed);

/// The graphs side by side, without an edge between them.
Graph disjointUnion(std::span<const Graph> parts);

/// Two larger components among single nodes, pairs and small rings.
Graph archipelago(std::uint64_t seed, Weights weights = Weights::Unit);

/// Clusters of three to seven nodes in a tree, as in a circuit. With the given chance, a cluster has a second link.
Graph clusterTree(std::uint64_t seed, NodeId clusters, double chanceOfLoop);

/// The first nodes are hubs, each joined to all that are not. With a rim, those form a ring.
Graph hubs(NodeId hubCount, NodeId nodes, bool withRim);

}  // namespace levelscope::test
