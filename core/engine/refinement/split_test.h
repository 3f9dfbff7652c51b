#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "graph/graph.h"

namespace levelscope {

/// Tells whether a node holds its block together. Searches from all its neighbours go on side by side, until they have
/// all met or one runs dry, so the answer is exact and mostly costs a few steps.
class SplitTest {
public:
    /// Whether the node's neighbours in its block have no path to each other without it. The last node of a piece
    /// splits nothing.
    template <typename AnyGraph>
    bool wouldSplit(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId node) {
        finderOf_.resize(blocks.size(), kNoNode);
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight) {
            if (blocks[neighbour] == blocks[node]) reach(neighbour, static_cast<NodeId>(reached_.size()));
        });
        return staysApart(graph, blocks, node);
    }

    /// Whether some of these nodes, which are of one block, have no path to each other within it.
    bool areApart(const Graph& graph, std::span<const BlockId> blocks, std::span<const NodeId> nodes) {
        finderOf_.resize(blocks.size(), kNoNode);
        for (const NodeId node : nodes) {
            if (finderOf_[node] == kNoNode) reach(node, static_cast<NodeId>(reached_.size()));
        }
        return staysApart(graph, blocks, kNoNode);
    }

private:
    template <typename AnyGraph>
    bool staysApart(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId avoided) {
        std::size_t apart = reached_.size();
        leaders_.resize(apart);
        std::iota(leaders_.begin(), leaders_.end(), 0);
        waiting_.assign(apart, 1);
        for (std::size_t next = 0; apart > 1; ++next) {
            const NodeId search = leaderOf(finderOf_[reached_[next]]);
            graph.forEachNeighbour(reached_[next], [&](NodeId neighbour, EdgeWeight) {
                if (neighbour == avoided || blocks[neighbour] != blocks[reached_[next]]) return;
                if (finderOf_[neighbour] == kNoNode) {
                    reach(neighbour, search);
                    ++waiting_[search];
                } else if (const NodeId other = leaderOf(finderOf_[neighbour]); other != search) {
                    leaders_[other] = search;
                    waiting_[search] += waiting_[other];
                    --apart;
                }
            });
            if (--waiting_[search] == 0) break;
        }
        for (const NodeId reached : reached_) finderOf_[reached] = kNoNode;
        reached_.clear();
        return apart > 1;
    }

    void reach(NodeId node, NodeId search) {
        finderOf_[node] = search;
        reached_.push_back(node);
    }
    NodeId leaderOf(NodeId search) {
        while (leaders_[search] != search) search = leaders_[search] = leaders_[leaders_[search]];
        return search;
    }

    std::vector<NodeId> finderOf_;
    std::vector<NodeId> reached_;
    /// By search: the one that it has joined, and how many of its nodes are still to be looked at.
    std::vector<NodeId> leaders_;
    std::vector<NodeId> waiting_;
};

}  // namespace levelscope
