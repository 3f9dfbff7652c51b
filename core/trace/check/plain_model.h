#pragma once

#include <utility>
#include <vector>

#include "events/event_types.h"
#include "graph/block_limits.h"
#include "graph/graph.h"

namespace levelscope {

/// The checker's own graph and partition. It shares no code with the engine or with replay, so that a mistake in those
/// cannot hide itself.
class PlainModel {
public:
    PlainModel(const Graph& graph, BlockId k);

    bool exists(NodeId node) const { return node < exists_.size() && exists_[node]; }
    NodeId nodeCount() const { return static_cast<NodeId>(exists_.size() - merges_.size()); }
    std::size_t edgeCount() const { return edgeCount_; }
    NodeWeight weight(NodeId node) const { return weights_[node]; }
    Load load(NodeId node) const { return {weights_[node], severalOfNodes_[node]}; }
    EdgeWeight edgeWeight(NodeId u, NodeId v) const;
    using Neighbours = std::vector<std::pair<NodeId, EdgeWeight>>;
    /// Ascending.
    const Neighbours& neighbours(NodeId node) const { return neighbours_[node]; }

    /// The contractions and the levels of clusters that stand.
    std::size_t level() const { return merges_.size() - clusterMerges_ + clusterLevels_.size(); }
    bool isAtClusterLevel() const { return !clusterLevels_.empty() && clusterLevels_.back().level == level(); }
    /// Of the latest level, which there must be.
    std::span<const Merge> latestMerges() const {
        return std::span(merges_).last(isAtClusterLevel() ? clusterLevels_.back().mergeCount : 1);
    }

    void contract(NodeId u, NodeId v);
    void uncontract();
    /// No node may be a member twice, or both a member and the first of a cluster.
    void coarsen(std::span<const Merge> merges);
    void project();

    using Blocks = std::vector<Assignment>;
    bool hasPartition() const { return hasPartition_; }
    BlockId block(NodeId node) const { return blocks_[node]; }
    const std::vector<NodeWeight>& blockWeights() const { return blockWeights_; }
    /// By block.
    const WeightTable& severalWeights() const { return severalOfBlocks_; }
    Load blockLoad(BlockId block) const { return {blockWeights_[block], severalOfBlocks_[block]}; }
    NodeWeight overload(const BlockLimits& limits) const { return limits.overload(blockWeights_, severalOfBlocks_); }
    EdgeWeight cut() const { return cut_; }
    /// The weight of the edges between a node and a block.
    EdgeWeight connection(NodeId node, BlockId block) const;

    /// `blocks` names each existing node once.
    void setPartition(const Blocks& blocks);
    void dropPartition() { hasPartition_ = false; }
    void move(NodeId node, BlockId to);

    // These throw ImpossibleEvent.
    void requireNode(NodeId node) const;
    void requireBlock(BlockId block) const;
    void requirePartition() const;

private:
    struct ClusterLevel {
        std::size_t level;
        std::size_t mergeCount;
        /// As they were before it: the edge count, and the lists that it replaced.
        std::size_t edgeCount;
        std::vector<std::pair<NodeId, Neighbours>> lists;
    };

    void addWeight(NodeId from, NodeId to, EdgeWeight weight);
    void shiftLoad(NodeId u, NodeId v, NodeWeight sign);
    void shiftEdges(NodeId u, NodeId v, EdgeWeight sign);

    std::vector<Neighbours> neighbours_;
    std::vector<NodeWeight> weights_;
    WeightTable severalOfNodes_;
    std::vector<bool> exists_;
    std::size_t edgeCount_;
    std::vector<Merge> merges_;
    std::vector<ClusterLevel> clusterLevels_;
    std::size_t clusterMerges_ = 0;
    /// Scratch for coarsen(): kNoNode, or for a node that it touches the first node of its cluster.
    std::vector<NodeId> heads_;
    bool hasPartition_ = false;
    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> blockWeights_;
    WeightTable severalOfBlocks_;
    EdgeWeight cut_ = 0;
};

}  // namespace levelscope
