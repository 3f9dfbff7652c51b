#pragma once

#include <utility>
#include <vector>

#include "events/event_types.h"
#include "graph/graph.h"

namespace levelscope {

/// The checker's own graph and partition. It shares no code with the engine or with replay, so that a mistake in those
/// cannot hide itself.
class PlainModel {
public:
    PlainModel(const Graph& graph, BlockId k);

    bool exists(std::int64_t node) const { return node >= 0 && std::cmp_less(node, exists_.size()) && exists_[node]; }
    NodeId nodeCount() const { return static_cast<NodeId>(exists_.size() - contractions_.size()); }
    std::size_t edgeCount() const { return edgeCount_; }
    NodeWeight weight(NodeId node) const { return weights_[node]; }
    EdgeWeight edgeWeight(NodeId u, NodeId v) const;
    const std::vector<std::pair<NodeId, NodeId>>& contractions() const { return contractions_; }

    void contract(NodeId u, NodeId v);
    void uncontract();

    using Blocks = std::vector<Assignment>;
    bool hasPartition() const { return hasPartition_; }
    BlockId block(NodeId node) const { return blocks_[node]; }
    const std::vector<NodeWeight>& blockWeights() const { return blockWeights_; }
    EdgeWeight cut() const { return cut_; }
    /// The weight of the edges between a node and a block.
    EdgeWeight connection(NodeId node, BlockId block) const;

    /// `blocks` names each existing node once.
    void setPartition(const Blocks& blocks);
    void dropPartition() { hasPartition_ = false; }
    void move(NodeId node, BlockId to);

private:
    using Neighbours = std::vector<std::pair<NodeId, EdgeWeight>>;

    void addWeight(NodeId from, NodeId to, EdgeWeight weight);
    void shiftEdges(NodeId u, NodeId v, EdgeWeight sign);

    std::vector<Neighbours> neighbours_;
    std::vector<NodeWeight> weights_;
    std::vector<bool> exists_;
    std::size_t edgeCount_;
    std::vector<std::pair<NodeId, NodeId>> contractions_;
    bool hasPartition_ = false;
    std::vector<BlockId> blocks_;
    std::vector<NodeWeight> blockWeights_;
    EdgeWeight cut_ = 0;
};

}  // namespace levelscope
