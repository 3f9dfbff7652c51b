#pragma once

#include <array>
#include <optional>

#include "explain/moment.h"

namespace levelscope {

/// The sums behind the gain of a swap: the two D values, minus twice the edge between the nodes.
struct SwapArithmetic {
    std::array<NodeId, 2> nodes{};
    /// Before the swap.
    std::array<Gain, 2> dValues{};
    EdgeWeight between = 0;
};

/// Nothing unless the event is a swap of Kernighan–Lin.
std::optional<SwapArithmetic> swapArithmeticAt(const Moment& moment);

}  // namespace levelscope
