#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// A corridor between two blocks, in which each edge can carry its weight either way. The rest of one block is the
/// source, and the rest of the other the sink. Its nodes go by their places in the corridor.
///
/// The flow is found by the two search trees of Boykov and Kolmogorov. Unlike Boost's, it is kept when the corridor
/// narrows, so that the next maximum costs little.
class FlowNetwork {
public:
    enum class Side : std::uint8_t { Between, Source, Sink };

    explicit FlowNetwork(const Graph& graph) : graph_(graph), placeOf_(graph.nodeCount(), kNoNode) {}

    /// Starts anew with no flow. Edges between the source and the sink themselves are no part of it.
    void build(std::span<const NodeId> corridor, std::span<const BlockId> blocks, BlockId source, BlockId sink);
    /// Makes a node part of the source or the sink.
    void absorb(NodeId place, Side side) {
        const EdgeWeight sign = side == Side::Source ? 1 : -1;
        flow_ += std::max<EdgeWeight>(-sign * nodes_[place].supply, 0);
        nodes_[place].supply = sign * kEndless;
    }

    /// Returns the value of a maximum flow.
    EdgeWeight maximize();

    // The rest describe the maximum flow.

    /// The side that the node is on in every minimum cut, if there is one.
    Side sideOf(NodeId place) const { return nodes_[place].tree; }
    /// Calls visit(places) with groups of the nodes that are between. The source's side together with the groups so far
    /// is always the side of a minimum cut.
    template <typename Visit>
    void forEachGroupBetween(Visit visit) {
        findGroups();
        for (std::size_t i = 1; i < groupStarts_.size(); ++i)
            visit(
                std::span<const NodeId>(grouped_).subspan(groupStarts_[i - 1], groupStarts_[i] - groupStarts_[i - 1]));
    }
    /// Calls visit(from, to) with the places of each edge within the corridor that carries all that it can.
    template <typename Visit>
    void forEachSaturatedEdge(Visit visit) const {
        for (NodeId place = 0; place < nodes_.size(); ++place) {
            for (ArcId arc = firstArc_[place]; arc < firstArc_[place + 1]; ++arc) {
                if (arcs_[arc].room == 0) visit(place, arcs_[arc].target);
            }
        }
    }

private:
    static constexpr EdgeWeight kEndless = 4 * kMaxTotalWeight;
    static constexpr ArcId kNoParent = UINT32_MAX;
    static constexpr ArcId kRoot = kNoParent - 1;

    struct Arc {
        NodeId target;
        ArcId reverse;
        /// What more it can carry.
        EdgeWeight room;
    };
    struct Node {
        /// What more the source can send to it; if negative, what more it can send to the sink.
        EdgeWeight supply = 0;
        /// Its arc toward the root of its tree.
        ArcId parent = kNoParent;
        /// The depth was right after so many augmentations.
        std::uint32_t checkedAt = 0;
        std::uint32_t depth = 0;
        Side tree = Side::Between;
        bool isActive = false;
    };

    /// Of the arc's edge, in the direction in which that tree grows along the arc.
    EdgeWeight roomFor(Side tree, ArcId arc) const {
        return arcs_[tree == Side::Source ? arc : arcs_[arc].reverse].room;
    }
    void activate(NodeId place);
    ArcId growFrom(NodeId place);
    void augment(ArcId bridge);
    void adopt(NodeId orphan);
    std::uint32_t depthOf(NodeId place);
    void findGroups();

    const Graph& graph_;
    std::vector<NodeId> placeOf_;
    std::vector<Node> nodes_;
    std::vector<ArcId> firstArc_;
    std::vector<Arc> arcs_;
    EdgeWeight flow_ = 0;

    std::vector<NodeId> active_;
    std::vector<NodeId> orphans_;
    std::uint32_t augmentations_ = 0;
    std::vector<NodeId> grouped_;
    std::vector<std::size_t> groupStarts_;
};

}  // namespace levelscope
