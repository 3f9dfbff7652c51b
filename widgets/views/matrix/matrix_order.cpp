#include "widgets/views/matrix/matrix_order.h"

#include <algorithm>

namespace levelscope {

void MatrixOrder::update(const GraphFrame& frame, const VisibleNodes& level) {
    if (levelRevision_ == level.revision() && blockNumbers_ == frame.moment.blockNumbers()) return;
    levelRevision_ = level.revision();
    blockNumbers_ = frame.moment.blockNumbers();
    ++revision_;

    const std::vector<BlockId>& blocks = level.inputBlocks();
    std::vector<NodeId> next(level.state().k(), 0);
    for (const NodeId node : level.nodes()) ++next[blocks[node]];
    blocks_.clear();
    NodeId row = 0;
    for (const BlockId block : frame.moment.blocksInShownOrder()) {
        const NodeId count = std::exchange(next[block], row);
        if (count > 0) blocks_.push_back({level.state().hasPartition() ? block : kNoBlock, row, row + count});
        row += count;
    }
    nodes_.resize(row);
    rows_.resize(blocks.size());
    for (const NodeId node : level.nodes()) nodes_[rows_[node] = next[blocks[node]]++] = node;
    for (NodeId member = 0; member < rows_.size(); ++member) rows_[member] = rows_[level.coarseNodes()[member]];
}

}  // namespace levelscope
