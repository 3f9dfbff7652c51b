#include "support/naive_state.h"

#include <algorithm>
#include <numeric>

namespace levelscope::test {

std::size_t NaiveLevel::edgeCount() const {
    std::size_t ends = 0;
    for (const auto& [node, neighbours] : edges) ends += neighbours.size();
    return ends / 2;
}

NaiveState::NaiveState(const Graph& input, BlockId k)
    : input_(&input), k_(k), coarseNodes_(input.nodeCount()), blocks_(input.nodeCount(), kNoBlock) {
    std::iota(coarseNodes_.begin(), coarseNodes_.end(), 0);
}

void NaiveState::apply(const Event& event) {
    event.visit(
        [&](const Contract& contraction) {
            finerLevels_.push_back(coarseNodes_);
            std::replace(coarseNodes_.begin(), coarseNodes_.end(), contraction.pair.v, contraction.pair.u);
        },
        [&](const Coarsen& level) {
            finerLevels_.push_back(coarseNodes_);
            for (const auto [u, v] : level.merges) std::replace(coarseNodes_.begin(), coarseNodes_.end(), v, u);
        },
        [&](const Moves& moves) {
            for (const Moves::Transfer transfer : moves.transfers) assign(transfer.node, transfer.to);
        },
        [&](const OneOf<Uncontract, Project> auto&) {
            coarseNodes_ = finerLevels_.back();
            finerLevels_.pop_back();
        },
        [&](const BlockChange& change) { assign(change.node, change.to); },
        [&](const Initial& initial) {
            for (const auto [node, block] : initial.blocks) assign(node, block);
        },
        [&](const TrialBegin&) {
            results_.emplace_back();
            std::fill(blocks_.begin(), blocks_.end(), kNoBlock);
        },
        [&](const TrialEnd& end) {
            results_.pop_back();
            results_.back()[end.trial] = blocks_;
        },
        [&](const TrialChoose& choice) { blocks_ = results_.back().at(choice.winner); },
        [](const OneOf<SearchBegin, SearchEnd, CoarseningEnd, Attempts, End, Other, SpanBegin, SpanEnd> auto&) {});
}

void NaiveState::assign(NodeId coarseNode, BlockId block) {
    for (std::size_t node = 0; node < blocks_.size(); ++node) {
        if (coarseNodes_[node] == coarseNode) blocks_[node] = block;
    }
}

NaiveLevel NaiveState::level() const {
    NaiveLevel level;
    for (NodeId node = 0; node < input_->nodeCount(); ++node) {
        const NodeId coarse = coarseNodes_[node];
        level.weights[coarse] += input_->nodeWeight(node);
        std::map<NodeId, EdgeWeight>& neighbours = level.edges[coarse];
        input_->forEachNeighbour(node, [&](NodeId other, EdgeWeight weight) {
            if (coarseNodes_[other] != coarse) neighbours[coarseNodes_[other]] += weight;
        });
    }
    return level;
}

EdgeWeight NaiveState::cut() const {
    if (blocks_.front() == kNoBlock) return kNoCut;
    EdgeWeight cut = 0;
    input_->forEachEdge([&](const Edge& edge) { cut += blocks_[edge.u] == blocks_[edge.v] ? 0 : edge.weight; });
    return cut;
}

Gain NaiveState::gainOf(const std::map<NodeId, BlockId>& moves) const {
    std::vector<BlockId> after = blocks_;
    for (std::size_t node = 0; node < after.size(); ++node) {
        if (moves.contains(coarseNodes_[node])) after[node] = moves.at(coarseNodes_[node]);
    }
    Gain gain = cut();
    input_->forEachEdge([&](const Edge& edge) { gain -= after[edge.u] == after[edge.v] ? 0 : edge.weight; });
    return gain;
}

std::vector<NodeWeight> NaiveState::blockWeights() const {
    std::vector<NodeWeight> weights(k_, 0);
    for (NodeId node = 0; node < input_->nodeCount(); ++node) {
        if (blocks_[node] != kNoBlock) weights[blocks_[node]] += input_->nodeWeight(node);
    }
    return weights;
}

std::vector<NaiveSnapshot> naiveSnapshots(const Trace& trace) {
    NaiveState state(trace.graph(), trace.parameters().k());
    std::vector<NaiveSnapshot> snapshots;
    const auto take = [&] {
        snapshots.push_back({state.coarseNodes(), state.blocks(), state.blockWeights(), state.cut()});
    };
    take();
    forEachEvent(trace.events, {}, [&](EventIndex /*index*/, const Event& event) {
        state.apply(event);
        take();
    });
    return snapshots;
}

NaiveSnapshot snapshotOf(const RunState& state) {
    NaiveSnapshot snapshot{
        {}, state.inputBlocks(), {state.blockWeights().begin(), state.blockWeights().end()}, state.cut()};
    state.coarseNodes(snapshot.coarseNodes);
    return snapshot;
}

}  // namespace levelscope::test
