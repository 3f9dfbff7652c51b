#include "widgets/views/pane/visible_nodes.h"

#include <numeric>
#include <utility>

#include "explain/gains.h"

namespace levelscope {

void VisibleNodes::update(const RunState& state, NodeId apart, bool showsInput) {
    if (showsInput) apart = 0;
    const bool hasSameNodes =
        state_ != nullptr && stateLevel_ == state.levelRevision() && apart_ == apart && showsInput_ == showsInput;
    if (hasSameNodes && stateRevision_ == state.revision()) return;
    state_ = &state;
    stateRevision_ = state.revision();
    ++revision_;
    gains_.clear();
    if (hasSameNodes) return;

    stateLevel_ = state.levelRevision();
    ++edition_;
    showsInput_ = showsInput;
    apart_ = apart;

    nodes_.clear();
    state.coarseNodes(coarseNodes_, apart);
    if (showsInput) std::iota(coarseNodes_.begin(), coarseNodes_.end(), 0);
    weightApart_.assign(apart > 0 ? coarseNodes_.size() : 0, 0);
    for (const auto [u, v] : state.merges().last(apart)) weightApart_[u] += state.weight(v);
}

void VisibleNodes::prepare() const {
    nodes();
    inputBlocks();
}

const std::vector<NodeId>& VisibleNodes::nodes() const {
    if (!nodes_.empty()) return nodes_;
    nodes_.reserve(coarseNodes_.size());
    for (NodeId node = 0; node < coarseNodes_.size(); ++node) {
        if (isShown(node)) nodes_.push_back(node);
    }
    return nodes_;
}

void VisibleNodes::findInputBlocks() const {
    blocksRevision_ = revision_;
    if (!state_->hasPartition()) {
        inputBlocks_.assign(coarseNodes_.size(), 0);
    } else if (showsInput_ || apart_ > 0) {
        inputBlocks_ = state_->inputBlocks();
    } else {
        inputBlocks_.resize(coarseNodes_.size());
        std::transform(coarseNodes_.begin(), coarseNodes_.end(), inputBlocks_.begin(),
                       [&](NodeId node) { return state_->block(node); });
    }
}

const CutTally& VisibleNodes::tally() const {
    if (!tally_) tally_.emplace(input(), state_->k());
    if (std::exchange(tallyRevision_, revision_) != revision_) tally_->update(inputBlocks());
    return *tally_;
}

std::optional<Gain> VisibleNodes::bestGain(NodeId node) const {
    const auto [known, isNew] = gains_.try_emplace(node);
    if (!isNew) return known->second;
    const std::vector<BlockId>& blocks = inputBlocks();
    const auto forEachEdge = [&](auto add) {
        forEachMember(node, [&](NodeId member) {
            input().forEachNeighbour(member, [&](NodeId neighbour, EdgeWeight weight) {
                if (coarseNodes_[neighbour] != node) add(blocks[neighbour], weight);
            });
        });
    };
    return known->second = Connectivity(blocks[node], forEachEdge).bestGain();
}

}  // namespace levelscope
