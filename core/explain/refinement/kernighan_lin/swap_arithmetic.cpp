#include "explain/refinement/kernighan_lin/swap_arithmetic.h"

#include "explain/gains.h"
#include "trace/replay/level_graph.h"

namespace levelscope {

std::optional<SwapArithmetic> swapArithmeticAt(const Moment& moment) {
    const auto* moves = moment.event().as<Moves>();
    if (moves == nullptr || moves->transfers.size() != 2 || moves->changeCount() != 2 ||
        moment.currentPass() == nullptr)
        return std::nullopt;
    SwapArithmetic swap{{moves->transfers[0].node, moves->transfers[1].node}};
    for (const Edge& edge : coarseEdges(moment.state(), swap.nodes[0]))
        swap.between += edge.v == swap.nodes[1] ? edge.weight : 0;
    // Both have moved by now. Their edge is external as it was, and all others have changed their kind.
    for (const std::size_t i : {0, 1})
        swap.dValues[i] =
            2 * swap.between - connectivityOf(moment.state(), swap.nodes[i]).gainTo(moves->transfers[i].from);
    return swap;
}

}  // namespace levelscope
