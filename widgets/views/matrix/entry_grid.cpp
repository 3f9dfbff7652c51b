#include "widgets/views/matrix/entry_grid.h"

#include <utility>

#include "base/threads.h"

namespace levelscope {

void EntryGrid::update(const ShownLevel& level, const MatrixOrder& order, const Window& window) {
    if (std::exchange(revision_, order.revision()) == order.revision() && window == window_) return;
    window_ = window;
    bins_.assign(std::size_t{window.width} * window.height, {});
    const std::vector<BlockId>& blocks = level.inputBlocks();
    // The two halves of the rows are filled side by side. Each goes through the input in its order, which is quick to
    // read.
    forEachInParallel(2U, [&](NodeId half) {
        const NodeId firstRow = (window.top + half * window.height / 2) * window.binSize;
        const NodeId endRow = (window.top + (half + 1) * window.height / 2) * window.binSize;
        for (NodeId member = 0; member < blocks.size(); ++member) {
            const NodeId row = order.rowOf(member);
            if (row < firstRow || row >= endRow) continue;
            Bin* const line = bins_.data() + std::size_t{row / window.binSize - window.top} * window.width;
            level.input().forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
                const NodeId column = order.rowOf(neighbour);
                const NodeId x = column / window.binSize - window.left;
                if (column == row || x >= window.width) return;
                const bool stands = line[x].u == kNoNode || blocks[member] != blocks[neighbour];
                line[x] = {line[x].weight + weight, stands ? member : line[x].u, stands ? neighbour : line[x].v};
            });
        }
    });
    heaviest_ = 0;
    for (const Bin& bin : bins_) heaviest_ = std::max(heaviest_, bin.weight);
}

}  // namespace levelscope
