#pragma once

#include "widgets/views/matrix/matrix_order.h"

namespace levelscope {

/// The entries of the part of a matrix that is in sight, added up in square bins where they are too small to be seen.
class EntryGrid {
public:
    struct Window {
        /// The rows, and the columns, of one bin.
        NodeId binSize = 1;
        // These four count bins.
        NodeId left = 0;
        NodeId top = 0;
        NodeId width = 0;
        NodeId height = 0;

        bool operator==(const Window&) const = default;
    };
    struct Bin {
        EdgeWeight weight = 0;
        /// One of its entries as an edge of the input graph, a cut one if there is any.
        NodeId u = kNoNode;
        NodeId v = kNoNode;
    };

    void update(const VisibleNodes& level, const MatrixOrder& order, const Window& window);

    const Window& window() const { return window_; }
    const Bin& at(NodeId x, NodeId y) const { return bins_[std::size_t{y} * window_.width + x]; }
    EdgeWeight heaviest() const { return heaviest_; }

private:
    std::uint64_t revision_ = 0;
    Window window_;
    std::vector<Bin> bins_;
    /// Scratch: the bin of each input node's row.
    std::vector<NodeId> binOf_;
    EdgeWeight heaviest_ = 0;
};

}  // namespace levelscope
