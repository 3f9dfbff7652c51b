#pragma once

#include <memory_resource>
#include <span>
#include <vector>

#include "base/prefetch.h"
#include "graph/coarse_graph.h"

namespace levelscope {

/// A graph whose edges can be contracted one at a time, and uncontracted in the reverse order, exactly.
///
/// Each arc knows where its reverse stands, so merging v into u costs about the degree of v, however many neighbours
/// its neighbours have. The arcs of v stay as they were, and are the record from which the contraction is undone.
class ContractibleGraph {
public:
    struct Arc {
        NodeId target;
        /// The position of the reverse arc among those of the target.
        std::uint32_t twin;
        EdgeWeight weight;
    };
    struct Contraction {
        NodeId u;
        NodeId v;
    };

    /// `names` as in CoarseGraph; none for the input graph.
    explicit ContractibleGraph(const Graph& graph, std::span<const NodeId> names = {});

    /// Nodes keep their ids, which are below this, at all levels.
    NodeId idCount() const { return static_cast<NodeId>(nodes_.size()); }
    NodeId nodeCount() const { return idCount() - static_cast<NodeId>(history_.size()); }
    std::size_t edgeCount() const { return edgeCount_; }
    bool hasContractions() const { return !history_.empty(); }

    bool exists(NodeId node) const { return nodes_[node].version != kMergedAway; }
    /// Counts the nodes that have merged into this one directly, so it tells whether the node has changed.
    std::uint32_t version(NodeId node) const { return nodes_[node].version; }
    NodeId name(NodeId node) const { return nodes_[node].name; }
    NodeWeight weight(NodeId node) const { return nodes_[node].weight; }
    Load load(NodeId node) const { return {weight(node), severalWeights_[node]}; }
    NodeId degree(NodeId node) const { return nodes_[node].degree; }
    std::span<const Arc> arcs(NodeId node) const { return {nodes_[node].arcs, nodes_[node].degree}; }
    /// Calls visit(neighbour, edge weight), as Graph does.
    template <typename Visit>
    void forEachNeighbour(NodeId node, Visit&& visit) const {
        for (const Arc& arc : arcs(node)) visit(arc.target, arc.weight);
    }

    /// The id of the node of that name.
    NodeId idOf(NodeId name) const;
    /// The nodes that exist, ascending.
    std::vector<NodeId> nodes() const;
    /// Its node i is nodes()[i].
    CoarseGraph currentLevel() const;

    /// Merges v into u.
    void contract(NodeId u, NodeId v);
    Contraction uncontract();

    /// As many as are worth fetching ahead.
    std::span<const Arc> firstArcs(NodeId node) const { return arcs(node).first(std::min(degree(node), 16U)); }
    // Hints that a node is needed soon. Each reads what the one before it has fetched.
    void prefetchNode(NodeId node) const { prefetch(&nodes_[node]); }
    void prefetchArcs(NodeId node) const {
        prefetch(nodes_[node].arcs);
        prefetch(nodes_[node].arcs + nodes_[node].degree);
    }
    void prefetchNeighbours(NodeId node) const {
        for (const Arc& arc : firstArcs(node)) prefetchNode(arc.target);
    }
    void prefetchTwins(NodeId node) const {
        for (const Arc& arc : firstArcs(node)) prefetch(nodes_[arc.target].arcs + arc.twin);
    }

private:
    static constexpr std::uint32_t kMergedAway = UINT32_MAX;
    static constexpr std::uint32_t kNowhere = UINT32_MAX;

    struct alignas(32) Node {
        Arc* arcs;
        NodeWeight weight;
        std::uint32_t degree;
        std::uint32_t capacity;
        NodeId name;
        std::uint32_t version;
    };
    struct Record {
        Contraction pair;
        std::uint32_t versionOfV;
    };

    Arc* allocateArcs(std::size_t count);
    void reserveArcs(Node& node, std::uint32_t count);
    void removeArc(Node& node, std::uint32_t position);
    void restoreArc(Node& node, std::uint32_t position, const Arc& arc);
    std::uint32_t findArc(NodeId from, NodeId to, bool indexed) const;
    void prefetchUncontractions() const;

    std::pmr::monotonic_buffer_resource arcMemory_;
    std::pmr::vector<Node> nodes_;
    WeightTable severalWeights_;
    std::size_t edgeCount_;
    std::pmr::vector<Record> history_;
    /// For each arc of each v in the history, the position among the arcs of u that took its weight.
    std::pmr::vector<std::uint32_t> destinations_;
    /// By name; filled when it is first needed.
    mutable std::vector<NodeId> ids_;
    /// Scratch: where a node last stood among the arcs of u.
    std::vector<std::uint32_t> positionInU_;
};

}  // namespace levelscope
