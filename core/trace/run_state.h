#pragma once

#include <algorithm>
#include <memory_resource>
#include <span>
#include <vector>

#include "events/event.h"
#include "graph/block_limits.h"
#include "graph/graph.h"

namespace levelscope {

/// The blocks of the nodes of one level.
struct StoredPartition {
    std::vector<Assignment> blocks;
    EdgeWeight cut = kNoCut;
};

/// Which nodes have merged and where they are, after some event. It keeps no coarse edges, so that each event takes
/// constant time in either direction; see level_graph.h for those.
class RunState {
public:
    RunState(const Graph& input, BlockId k);

    const Graph& input() const { return *input_; }
    NodeId nodeCount() const { return input_->nodeCount() - mergeCount(); }
    /// A contraction is one merge, and a level of clusters has many.
    NodeId mergeCount() const { return static_cast<NodeId>(merges_.size()); }
    std::span<const Merge> merges() const { return merges_; }
    /// Changes whenever a node merges or splits.
    std::uint64_t levelRevision() const { return levelRevision_; }
    /// Changes whenever anything does.
    std::uint64_t revision() const { return levelRevision_ + blockRevision_; }

    bool exists(NodeId node) const { return nodes_[node].parent == kNoNode; }
    /// For a node that has merged into another, what it weighed then.
    NodeWeight weight(NodeId node) const { return nodes_[node].weight; }
    Load load(NodeId node) const { return {weight(node), severalOfNodes_[node]}; }
    /// The existing node that an input node is part of.
    NodeId coarseNodeOf(NodeId node) const;
    /// coarseNodeOf() for all input nodes, as if the latest so many merges were undone.
    void coarseNodes(std::vector<NodeId>& result, NodeId mergesUndone = 0) const;
    /// The nodes that merged into this one directly, latest first.
    std::vector<NodeId> mergedInto(NodeId node) const;

    /// Calls visit(member) for each input node within `node`, itself first.
    template <typename Visit>
    void forEachMember(NodeId node, Visit&& visit) const {
        for (NodeId member = node;;) {
            visit(member);
            if (nodes_[member].lastChild != kNoNode) {
                member = nodes_[member].lastChild;
                continue;
            }
            while (member != node && nodes_[member].earlierSibling == kNoNode) member = nodes_[member].parent;
            if (member == node) return;
            member = nodes_[member].earlierSibling;
        }
    }

    BlockId k() const { return static_cast<BlockId>(blockWeights_.size()); }
    bool hasPartition() const { return cut_ != kNoCut; }
    EdgeWeight cut() const { return cut_; }
    /// Of an existing node; kNoBlock while there is no partition.
    BlockId block(NodeId node) const { return hasPartition() ? blocks_[node] : kNoBlock; }
    /// All 0 while there is no partition.
    std::span<const NodeWeight> blockWeights() const { return blockWeights_; }
    /// By block; empty where the nodes have one weight.
    const WeightTable& severalWeights() const { return severalOfBlocks_; }
    Load blockLoad(BlockId block) const { return {blockWeights_[block], severalOfBlocks_[block]}; }
    NodeWeight heaviestBlock() const { return *std::max_element(blockWeights_.begin(), blockWeights_.end()); }
    NodeWeight overload(const BlockLimits& limits) const { return limits.overload(blockWeights_, severalOfBlocks_); }
    /// The block of each input node.
    std::vector<BlockId> inputBlocks() const;

    void merge(NodeId u, NodeId v) {
        nodes_[v].parent = u;
        nodes_[v].earlierSibling = nodes_[u].lastChild;
        nodes_[u].lastChild = v;
        nodes_[u].weight += nodes_[v].weight;
        severalOfNodes_.add(u, severalOfNodes_[v]);
        merges_.push_back({u, v});
        ++levelRevision_;
    }

    void split() {
        const auto [u, v] = merges_.back();
        merges_.pop_back();
        nodes_[v].parent = kNoNode;
        nodes_[u].lastChild = nodes_[v].earlierSibling;
        nodes_[u].weight -= nodes_[v].weight;
        severalOfNodes_.subtract(u, severalOfNodes_[v]);
        blocks_[v] = blocks_[u];
        ++levelRevision_;
    }

    void merge(std::span<const Merge> merges) {
        for (const auto [u, v] : merges) merge(u, v);
    }

    void split(NodeId count) {
        for (; count > 0; --count) split();
    }

    void move(NodeId node, BlockId to, EdgeWeight cutAfter) {
        blockWeights_[blocks_[node]] -= nodes_[node].weight;
        blockWeights_[to] += nodes_[node].weight;
        severalOfBlocks_.subtract(blocks_[node], severalOfNodes_[node]);
        severalOfBlocks_.add(to, severalOfNodes_[node]);
        blocks_[node] = to;
        cut_ = cutAfter;
        ++blockRevision_;
    }

    /// `blocks` names each existing node once.
    void setPartition(std::span<const Assignment> blocks, EdgeWeight cut);
    /// Null for no partition.
    void setPartition(const StoredPartition* partition) {
        partition != nullptr ? setPartition(partition->blocks, partition->cut) : setPartition({}, kNoCut);
    }

private:
    struct Node {
        NodeWeight weight = 0;
        NodeId parent = kNoNode;
        NodeId lastChild = kNoNode;
        NodeId earlierSibling = kNoNode;
    };

    const Graph* input_;
    std::pmr::vector<Node> nodes_;
    std::vector<Merge> merges_;
    std::uint64_t levelRevision_ = 0;
    std::uint64_t blockRevision_ = 0;
    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> blockWeights_;
    WeightTable severalOfNodes_;
    WeightTable severalOfBlocks_;
    EdgeWeight cut_ = kNoCut;
};

}  // namespace levelscope
