#pragma once

#include "widgets/views/pane/graph_frame.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

/// The rows of a level's adjacency matrix: block by block, and within a block by the nodes' numbers.
class MatrixOrder {
public:
    struct Rows {
        /// kNoBlock for all rows while there is no partition.
        BlockId block;
        NodeId first;
        NodeId end;
    };

    void update(const GraphFrame& frame, const VisibleNodes& level);

    NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
    NodeId nodeAt(NodeId row) const { return nodes_[row]; }
    /// For an input node, that of the node that it is part of.
    NodeId rowOf(NodeId member) const { return rows_[member]; }
    /// In the order of their colours, which is the same on both sides of a comparison.
    const std::vector<Rows>& blocks() const { return blocks_; }
    /// Changes whenever the order may have.
    std::uint64_t revision() const { return revision_; }

private:
    std::uint64_t levelRevision_ = 0;
    std::vector<BlockId> blockNumbers_;
    std::uint64_t revision_ = 0;
    std::vector<NodeId> nodes_;
    std::vector<NodeId> rows_;
    std::vector<Rows> blocks_;
};

}  // namespace levelscope
