#pragma once

#include <vector>

#include "base/random.h"
#include "graph/types.h"

namespace levelscope {

/// Generated points are multiples of 1 / kPointLattice, which floats hold exactly and integers can test exactly.
inline constexpr float kPointLattice = 0x1p24F;

/// The lattice point in the unit square next to (x, y).
Point snapToLattice(double x, double y);

/// Where a Hilbert curve through the unit square passes a lattice point.
std::uint64_t hilbertIndex(Point point);

/// Orders lattice points along a Hilbert curve, so that nodes which are close have close numbers, and drops repeats.
void sortAlongCurve(Coordinates& points);

/// `count` distinct, uniform lattice points, in the order of the curve.
Coordinates randomPoints(NodeId count, Random& random);

}  // namespace levelscope
