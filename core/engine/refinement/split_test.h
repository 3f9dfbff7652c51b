#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/contractible_graph.h"

namespace levelscope {

inline NodeId neighbourAt(const Graph& graph, NodeId node, NodeId arc) {
    return graph.neighbours(node)[arc];
}
inline NodeId neighbourAt(const ContractibleGraph& graph, NodeId node, NodeId arc) {
    return graph.arcs(node)[arc].target;
}

/// Tells whether a node holds its block together. Searches from all its neighbours go on side by side, until they have
/// all met or one runs dry, so the answer is exact and mostly costs a few steps.
///
/// A hub has only a few of its arcs looked at in each turn, beginning with those that settled its last test.
class SplitTest {
public:
    /// Whether the node's neighbours in its block have no path to each other without it. The last node of a piece
    /// splits nothing.
    template <typename AnyGraph>
    bool wouldSplit(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId node) {
        begin(blocks.size());
        reach(node, kTested);
        return staysApart(graph, blocks, node);
    }

    /// Whether some of these nodes, which are of one block, have no path to each other within it.
    bool areApart(const Graph& graph, std::span<const BlockId> blocks, std::span<const NodeId> nodes) {
        begin(blocks.size());
        for (const NodeId node : nodes) {
            if (states_[node].finder == kNoNode) beginSearch(node);
        }
        return staysApart(graph, blocks, kNoNode);
    }

    /// A measure of what the latest test has cost.
    std::size_t turnCount() const { return turns_.size(); }

private:
    static constexpr NodeId kArcsPerTurn = 16;
    /// In place of a search, for the tested node, whose turns begin the searches.
    static constexpr NodeId kTested = kNoNode - 1;

    struct NodeState {
        NodeId finder = kNoNode;
        /// Where its next turn begins among its arcs.
        NodeId cursor = 0;
    };
    struct Turn {
        NodeId node;
        NodeId arcsSeen = 0;
    };
    struct Search {
        /// The one that it has joined.
        NodeId leader;
        /// How many of its nodes are still to be looked at.
        NodeId waiting = 1;
    };

    template <typename AnyGraph>
    bool staysApart(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId tested) {
        bool hasAllSearches = tested == kNoNode;
        bool hasRunDry = false;
        for (std::size_t next = 0; apart_ > 1 ? !hasRunDry : !hasAllSearches; ++next) {
            auto [node, arcsSeen] = turns_[next];
            const NodeId degree = graph.degree(node);
            NodeId& cursor = states_[node].cursor;
            if (arcsSeen > 0) cursor += kArcsPerTurn;
            if (degree > 0) cursor %= degree;
            const NodeId search = node == tested ? kTested : leaderOf(states_[node].finder);
            const NodeId count = std::min(degree - arcsSeen, kArcsPerTurn);
            for (NodeId arc = cursor; arc < cursor + count; ++arc) {
                const NodeId neighbour = neighbourAt(graph, node, arc < degree ? arc : arc - degree);
                if (neighbour != tested && blocks[neighbour] == blocks[node]) meet(neighbour, search);
            }
            if (arcsSeen + count < degree) {
                turns_.push_back({node, arcsSeen + count});
            } else if (node == tested) {
                hasAllSearches = true;
            } else {
                hasRunDry |= --searches_[search].waiting == 0;
            }
        }
        return apart_ > 1;
    }

    void begin(std::size_t nodeCount) {
        states_.resize(std::max(nodeCount, states_.size()));
        for (const Turn& turn : turns_) states_[turn.node].finder = kNoNode;
        turns_.clear();
        searches_.clear();
        apart_ = 0;
    }
    void beginSearch(NodeId node) {
        const auto search = static_cast<NodeId>(searches_.size());
        searches_.push_back({search});
        ++apart_;
        reach(node, search);
    }
    void meet(NodeId node, NodeId search) {
        if (states_[node].finder == kNoNode) {
            if (search == kTested) return beginSearch(node);
            reach(node, search);
            ++searches_[search].waiting;
        } else if (const NodeId other = leaderOf(states_[node].finder); search != kTested && other != search) {
            searches_[other].leader = search;
            searches_[search].waiting += searches_[other].waiting;
            --apart_;
        }
    }
    void reach(NodeId node, NodeId search) {
        states_[node].finder = search;
        turns_.push_back({node});
    }
    NodeId leaderOf(NodeId search) {
        while (searches_[search].leader != search)
            search = searches_[search].leader = searches_[searches_[search].leader].leader;
        return search;
    }

    std::vector<NodeState> states_;
    std::vector<Turn> turns_;
    std::vector<Search> searches_;
    /// The searches that have not met.
    std::size_t apart_ = 0;
};

}  // namespace levelscope
