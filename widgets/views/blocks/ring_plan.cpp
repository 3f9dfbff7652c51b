#include "widgets/views/blocks/ring_plan.h"

#include <map>

#include "drawing/ring_order.h"

namespace levelscope {

namespace {

/// The cut by pairs of blocks, the heaviest first. In a large graph it is estimated from a sample of the nodes.
std::vector<Edge> chordsOf(const RunState& state) {
    constexpr std::size_t kMostEdgesVisited = 150'000;
    const Graph& graph = state.input();
    const NodeId stride = static_cast<NodeId>(graph.edgeCount() / kMostEdgesVisited) | 1;
    const auto blockOf = [&](NodeId node) { return state.block(state.coarseNodeOf(node)); };
    std::map<std::pair<BlockId, BlockId>, EdgeWeight> cuts;
    for (NodeId node = 0; node < graph.nodeCount(); node += stride) {
        const BlockId block = blockOf(node);
        graph.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
            if (const BlockId other = blockOf(neighbour); block < other) cuts[{block, other}] += weight;
        });
    }
    std::vector<Edge> chords;
    chords.reserve(cuts.size());
    for (const auto& [pair, weight] : cuts)
        chords.push_back({pair.first, pair.second, std::min<EdgeWeight>(weight, state.cut() / stride + 1) * stride});
    std::stable_sort(chords.begin(), chords.end(), [](const Edge& a, const Edge& b) { return a.weight > b.weight; });
    return chords;
}

}  // namespace

void RingPlan::update(const GraphFrame& frame) {
    const std::shared_ptr<const Trace>& trace = frame.leadingRun ? frame.leadingRun : frame.moment.sharedTrace();
    if (plannedFor_.lock() == trace) return;
    *this = {};
    if (!trace->index.hasEnd) return;
    plannedFor_ = trace;
    std::optional<Replay> replay;
    const bool isAtEnd = trace == frame.moment.sharedTrace() && frame.moment.position() == trace->lastEvent();
    const RunState& end = isAtEnd ? frame.moment.state() : replay.emplace(trace, trace->lastEvent()).state();
    if (!end.hasPartition()) return;
    const std::vector<Edge> chords = chordsOf(end);
    const std::vector<NodeId> order = orderOnRing(end.k(), chords);
    placeOfColour_.resize(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) placeOfColour_[order[place]] = place;
    heaviestCut_ = chords.empty() ? 0 : chords.front().weight;
}

std::vector<std::size_t> RingPlan::slotOfBlock(const GraphFrame& frame) const {
    const auto placeOf = [&](BlockId block) -> std::size_t {
        const BlockId colour = frame.moment.shownBlock(block);
        return colour < placeOfColour_.size() ? placeOfColour_[colour] : colour;
    };
    std::vector<BlockId> order = frame.moment.blocksInShownOrder();
    std::stable_sort(order.begin(), order.end(), [&](BlockId a, BlockId b) { return placeOf(a) < placeOf(b); });
    std::vector<std::size_t> slots(order.size());
    for (std::size_t slot = 0; slot < order.size(); ++slot) slots[order[slot]] = slot;
    return slots;
}

}  // namespace levelscope
