#pragma once

#include <span>
#include <vector>

#include "base/prefetch.h"
#include "graph/types.h"
#include "graph/weight_table.h"
#include "graph/weight_unit.h"

namespace levelscope {

/// An undirected, weighted graph in adjacency arrays. It never changes.
class Graph {
public:
    Graph() = default;

    /// Takes arrays that list every edge in both directions, without loops or repeats, each node's neighbours in
    /// ascending order. Empty weights mean that all are 1.
    Graph(std::vector<ArcId> firstArc, std::vector<NodeId> targets, std::vector<EdgeWeight> arcWeights,
          std::vector<NodeWeight> nodeWeights, WeightUnits units = {});

    /// Loops are dropped, and of an edge given more than once the heaviest copy counts.
    static Graph fromEdges(NodeId nodeCount, std::span<const Edge> edges, std::vector<NodeWeight> nodeWeights = {},
                           WeightUnits units = {});

    /// The same graph with several weights for each node, whose sum becomes the node's weight. An empty table changes
    /// nothing.
    Graph withSeveralWeights(WeightTable weights) &&;

    NodeId nodeCount() const { return static_cast<NodeId>(firstArc_.size() - 1); }
    std::size_t edgeCount() const { return targets_.size() / 2; }

    NodeWeight nodeWeight(NodeId node) const { return nodeWeights_.empty() ? 1 : nodeWeights_[node]; }
    NodeWeight totalNodeWeight() const { return totalNodeWeight_; }
    NodeWeight maxNodeWeight() const { return maxNodeWeight_; }
    bool hasEqualNodeWeights() const {
        return severalWeights_.empty() && totalNodeWeight_ / nodeCount() == maxNodeWeight_;
    }
    const WeightTable& severalWeights() const { return severalWeights_; }
    Load load(NodeId node) const { return {nodeWeight(node), severalWeights_[node]}; }
    Load totalLoad() const { return {totalNodeWeight_, severalTotals_}; }
    /// For each weight, the most that a node has of it.
    Load maxLoad() const { return {maxNodeWeight_, severalMaxima_}; }
    EdgeWeight totalEdgeWeight() const { return totalEdgeWeight_; }
    bool hasNodeWeights() const {
        return !nodeWeights_.empty() || !severalWeights_.empty() || units_.node.decimals != 0;
    }
    bool hasEdgeWeights() const { return !arcWeights_.empty() || units_.edge.decimals != 0; }
    const WeightUnits& units() const { return units_; }

    NodeId degree(NodeId node) const { return firstArc_[node + 1] - firstArc_[node]; }
    std::span<const NodeId> neighbours(NodeId node) const { return {targets_.data() + firstArc_[node], degree(node)}; }
    /// Hints that its neighbours are asked for soon.
    void prefetchNode(NodeId node) const { prefetch(&firstArc_[node]); }

    /// 0 where there is no such edge.
    EdgeWeight edgeWeight(NodeId u, NodeId v) const;

    /// Calls visit(neighbour, edge weight).
    template <typename Visit>
    void forEachNeighbour(NodeId node, Visit&& visit) const {
        for (ArcId arc = firstArc_[node], end = firstArc_[node + 1]; arc < end; ++arc) {
            visit(targets_[arc], arcWeights_.empty() ? EdgeWeight{1} : arcWeights_[arc]);
        }
    }

    /// Calls visit(edge) once for each edge, with u < v.
    template <typename Visit>
    void forEachEdge(Visit&& visit) const {
        for (NodeId u = 0; u < nodeCount(); ++u) {
            forEachNeighbour(u, [&](NodeId v, EdgeWeight weight) {
                if (u < v) visit(Edge{u, v, weight});
            });
        }
    }

    bool operator==(const Graph&) const = default;

private:
    std::vector<ArcId> firstArc_{0};
    std::vector<NodeId> targets_;
    std::vector<EdgeWeight> arcWeights_;
    std::vector<NodeWeight> nodeWeights_;
    WeightTable severalWeights_;
    std::vector<NodeWeight> severalTotals_;
    std::vector<NodeWeight> severalMaxima_;
    WeightUnits units_;
    NodeWeight totalNodeWeight_ = 0;
    NodeWeight maxNodeWeight_ = 0;
    EdgeWeight totalEdgeWeight_ = 0;
};

}  // namespace levelscope
