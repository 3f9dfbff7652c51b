#include "engine/schemes/level_limits.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "events/event_details.h"

namespace levelscope {
namespace {

/// The largest power of two by which the node count has fallen, but 2 for any level that is not the input graph.
NodeId shrinkage(const Graph& input, NodeId nodeCount) {
    return nodeCount == input.nodeCount() ? 1 : std::max<NodeId>(std::bit_floor(input.nodeCount() / nodeCount), 2);
}

/// Twice what a mean node has gained in weight, but at most a twentieth of a mean block.
NodeWeight allowanceOfLevel(const Graph& input, const RunParameters& parameters, NodeId nodeCount) {
    if (!parameters.mayOverload || !input.severalWeights().empty()) return 0;
    const auto total = static_cast<double>(input.totalNodeWeight());
    const double gained = total / input.nodeCount() * static_cast<double>(shrinkage(input, nodeCount) - 1);
    return static_cast<NodeWeight>(std::min(2 * gained, total / parameters.k() / 20));
}

}  // namespace

bool LevelLimits::change(NodeId nodeCount) {
    const NodeId factor = shrinkage(input_, nodeCount);
    mostNodes_ = factor > 2 ? input_.nodeCount() / factor : input_.nodeCount() - 1;
    const NodeWeight allowance = allowanceOfLevel(input_, parameters_, nodeCount);
    if (allowance == allowance_) return false;
    leave();
    allowance_ = allowance;
    std::vector<NodeWeight> limits(parameters_.k());
    for (BlockId block = 0; block < limits.size(); ++block)
        limits[block] = around_.parameters.limits.maxBlockWeight(block) + allowance;
    parameters_.limits = BlockLimits(limits);
    if (allowance > 0) writeSpanBegin(around_.events, LooseLimitsSpan(), {}, limits);
    return true;
}

void LevelLimits::leave() {
    if (std::exchange(allowance_, 0) > 0) around_.events.write({SpanEnd()});
}

}  // namespace levelscope
