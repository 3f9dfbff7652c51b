#include "trace/check/best_move_finder.h"

#include <map>

namespace levelscope {

BestMoveFinder::BestMoveFinder(const PlainModel& model, NodeId inputNodes, NodeBlocks fixed)
    : model_(model),
      fixed_(std::move(fixed)),
      movesTo_(model.blockWeights().size()),
      entries_(inputNodes),
      isStale_(inputNodes),
      hasMoved_(inputNodes) {
    for (NodeId node = 0; node < inputNodes; ++node) lightest_ = std::min(lightest_, model.weight(node));
}

void BestMoveFinder::markStale(NodeId node) {
    if (isStale_[node]) return;
    isStale_[node] = true;
    stale_.push_back(node);
}

void BestMoveFinder::noteChangeAround(NodeId node) {
    markStale(node);
    for (const auto& arc : model_.neighbours(node)) markStale(arc.first);
}

void BestMoveFinder::noteNewPartition() {
    for (NodeId node = 0; node < entries_.size(); ++node) {
        if (model_.exists(node)) markStale(node);
    }
}

void BestMoveFinder::noteMoved(NodeId node) {
    hasMoved_[node] = true;
    moved_.push_back(node);
    markStale(node);
}

void BestMoveFinder::forgetMoves() {
    for (const NodeId node : moved_) {
        hasMoved_[node] = false;
        markStale(node);
    }
    moved_.clear();
}

void BestMoveFinder::refresh(NodeId node) {
    isStale_[node] = false;
    for (const auto& [block, gain] : entries_[node]) movesTo_[block].erase({-gain, node});
    entries_[node].clear();
    if (!model_.exists(node) || hasMoved_[node] || fixed_.has(node)) return;
    EdgeWeight internal = 0;
    std::map<BlockId, EdgeWeight> external;
    for (const auto& [other, weight] : model_.neighbours(node))
        (model_.block(other) == model_.block(node) ? internal : external[model_.block(other)]) += weight;
    for (const auto& [block, weight] : external) {
        entries_[node].emplace_back(block, weight - internal);
        movesTo_[block].emplace(internal - weight, node);
    }
}

/// `isOpen` takes a target, and spares the look at its moves. `isEligible` takes a node and a target.
template <typename IsOpen, typename IsEligible>
std::optional<BlockChange> BestMoveFinder::find(Gain gain, const IsOpen& isOpen, const IsEligible& isEligible) {
    for (const NodeId node : stale_) refresh(node);
    stale_.clear();
    std::optional<BlockChange> best;
    for (BlockId block = 0; block < movesTo_.size(); ++block) {
        if (!isOpen(block)) continue;
        for (const auto& [loss, node] : movesTo_[block]) {
            if (-loss <= (best ? best->gain : gain)) break;
            if (isEligible(node, block)) best = {node, model_.block(node), block, -loss};
        }
    }
    return best;
}

std::optional<BlockChange> BestMoveFinder::findBetterThan(Gain gain, const BlockLimits& limits) {
    const auto isOpen = [&](BlockId block) {
        const NodeWeight room = limits.maxBlockWeight(block) - model_.blockWeights()[block];
        return limits.takesPart(block) && (room >= lightest_ || !limits.several().empty());
    };
    return find(gain, isOpen, [&](NodeId node, BlockId to) {
        return limits.fits(to, model_.blockLoad(to), model_.load(node)) && limits.takesPart(model_.block(node));
    });
}

std::optional<BlockChange> BestMoveFinder::findBetterThan(Gain gain,
                                                          const std::function<bool(BlockId, BlockId)>& allows) {
    return find(
        gain, [](BlockId) { return true; }, [&](NodeId node, BlockId to) { return allows(model_.block(node), to); });
}

}  // namespace levelscope
