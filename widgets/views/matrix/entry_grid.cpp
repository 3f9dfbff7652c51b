#include "widgets/views/matrix/entry_grid.h"

#include <utility>

#include "base/threads.h"

namespace levelscope {

void EntryGrid::update(const VisibleNodes& level, const MatrixOrder& order, const Window& window) {
    if (std::exchange(revision_, order.revision()) == order.revision() && window == window_) return;
    window_ = window;
    bins_.assign(std::size_t{window.width} * window.height, {});
    const std::vector<BlockId>& blocks = level.inputBlocks();
    binOf_.resize(blocks.size());
    for (NodeId member = 0; member < blocks.size(); ++member) binOf_[member] = order.rowOf(member) / window.binSize;
    // The two halves of the rows are filled side by side. Each goes through the input in its order, which is quick to
    // read.
    forEachInParallel(2U, [&](NodeId half) {
        for (NodeId member = 0; member < blocks.size(); ++member) {
            const NodeId y = binOf_[member] - window.top;
            if (y < half * window.height / 2 || y >= (half + 1) * window.height / 2) continue;
            Bin* const line = bins_.data() + std::size_t{y} * window.width;
            const NodeId row = order.rowOf(member);
            const BlockId block = blocks[member];
            level.input().forEachNeighbour(
                member, [&, left = window.left, width = window.width](NodeId neighbour, EdgeWeight weight) {
                    const NodeId x = binOf_[neighbour] - left;
                    if (x >= width || order.rowOf(neighbour) == row) return;
                    line[x].weight += weight;
                    if (line[x].u == kNoNode || blocks[neighbour] != block)
                        line[x] = {line[x].weight, member, neighbour};
                });
        }
    });
    heaviest_ = 0;
    for (const Bin& bin : bins_) heaviest_ = std::max(heaviest_, bin.weight);
}

}  // namespace levelscope
