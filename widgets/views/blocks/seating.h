#pragma once

#include <bit>

#include "widgets/views/blocks/block_ring.h"
#include "widgets/views/pane/visible_nodes.h"

namespace levelscope {

/// Where a node is in the Blocks view's plane. Its area is its weight.
struct Seat {
    Point centre;
    float radius = 0;
    bool isOnBoundary = false;
    /// Only where there is no partition.
    bool holdsHub = false;
};

/// The radius of a node of weight 1. It suits both the blocks' discs and the columns in `area`, and so holds for all
/// levels.
float unitRadius(const Graph& input, const BlockRing& ring, const Box& area);

/// Seats each node of the level in its block's disc: boundary nodes at the rim, and the others in the middle. A node's
/// number decides where around the disc it is, so that it keeps its place while it stays in its block. `seats` is by
/// node.
void seatInBlocks(const VisibleNodes& level, const BlockRing& ring, std::span<const std::size_t> slotOfBlock,
                  float unit, std::vector<Seat>& seats);

/// The same for weights between two powers of 2.
inline int weightClassOf(NodeWeight weight) {
    return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(weight) | 1)) - 1;
}

/// The nodes whose weights are within a factor of 2 of each other.
struct WeightClass {
    NodeWeight lightest = kMaxTotalWeight;
    NodeWeight heaviest = 0;
    NodeId count = 0;
    /// Its nodes fill it row by row, from the bottom up.
    Box area;
    float cell = 0;
    NodeId perRow = 1;
};

/// For a level without a partition: seats the nodes in columns, from the lightest on the left to the heaviest on the
/// right, within `area`. A column is no narrower than `leastWidth` if there is room.
std::vector<WeightClass> seatByWeight(const VisibleNodes& level, const Box& area, float leastWidth, float unit,
                                      std::vector<Seat>& seats);

}  // namespace levelscope
