#include "trace/check/constraint_checker.h"

#include <utility>

#include "base/text.h"

namespace levelscope {

ConstraintChecker::ConstraintChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model,
                                     Findings& findings)
    : header_(header),
      constraints_(header.parameters.constraints()),
      graph_(graph),
      model_(model),
      findings_(findings) {
    for (NodeId node = 0; node < constraints_.fixed.all().size(); ++node)
        pinWithin_.push_back(constraints_.fixed.has(node) ? node : kNoNode);
}

void ConstraintChecker::note(const Event& event) {
    if (!pinWithin_.empty() && findings_.tests(Check::FixedNodes)) followPins(event);
    if (const auto* initial = event.as<Initial>(); initial != nullptr && !std::exchange(hasSeenPartition_, true))
        checkStart(*initial);
    if (event.is<End>() && model_.hasPartition() && model_.level() == 0) checkResult();
}

void ConstraintChecker::followPins(const Event& event) {
    for (; pinsBefore_.size() > graph_.nodeCount() - model_.nodeCount(); pinsBefore_.pop_back())
        pinWithin_[pinsBefore_.back().first] = pinsBefore_.back().second;
    for (const auto [u, v] : event.is<Contract, Coarsen>() ? model_.latestMerges() : std::span<const Merge>()) {
        const NodeId own = pinWithin_[u];
        const NodeId other = pinWithin_[v];
        pinsBefore_.emplace_back(u, own);
        pinWithin_[u] = std::min(own, other);
        if (own != kNoNode && other != kNoNode && constraints_.fixed[own] != constraints_.fixed[other])
            findings_.report(Fault::PinIgnored, concat("the nodes ", own + 1, " and ", other + 1,
                                                       " merge, but they are pinned to different blocks"));
    }
    if (const BlockChange* change = event.blockChange()) checkPin(change->node);
    if (const auto* moves = event.as<Moves>()) {
        for (const Moves::Transfer transfer : moves->transfers) checkPin(transfer.node);
    }
    if (const auto* initial = event.as<Initial>()) {
        for (const Assignment entry : initial->blocks) checkPin(entry.node);
    }
}

void ConstraintChecker::checkPin(NodeId node) {
    const NodeId pinned = pinWithin_[node];
    if (pinned == kNoNode || constraints_.fixed[pinned] == model_.block(node)) return;
    findings_.report(Fault::PinIgnored, concat("node ", pinned + 1, " is put into block ", model_.block(node),
                                               ", but it is pinned to block ", constraints_.fixed[pinned]));
}

void ConstraintChecker::checkStart(const Initial& initial) {
    // A fork takes over wherever the original had got to.
    if (constraints_.start.empty() || header_.fork || !findings_.tests(Check::GivenStart)) return;
    for (const auto [node, block] : initial.blocks) {
        if (block != constraints_.start[node])
            return findings_.report(Fault::StartIgnored,
                                    concat("the first partition has node ", node + 1, " in block ", block,
                                           ", but the given start has it in block ", constraints_.start[node]));
    }
    const bool isInPieces = constraints_.connected && (model_.level() > 0 || findStray() != kNoNode);
    if (model_.overload(header_.limits()) == 0 && !isInPieces) cutToBeat_ = model_.cut();
}

void ConstraintChecker::checkResult() {
    const WeightUnit unit = graph_.units().edge;
    if (cutToBeat_ && model_.cut() > *cutToBeat_)
        findings_.report(Fault::StartIgnored,
                         concat("the run ends with the cut ", unit.format(model_.cut()), ", above the ",
                                unit.format(*cutToBeat_), " of its balanced start"));
    if (!findings_.tests(Check::ConnectedBlocks)) return;
    if (const NodeId stray = findStray(); stray != kNoNode)
        findings_.report(Fault::DisconnectedBlock,
                         concat("block ", model_.block(stray),
                                " is not connected: no path within it leads from its first node to node ", stray + 1));
}

NodeId ConstraintChecker::findStray() const {
    std::vector<bool> isReached(graph_.nodeCount(), false);
    std::vector<bool> hasPiece(model_.blockWeights().size(), false);
    for (NodeId first = 0; first < graph_.nodeCount(); ++first) {
        if (isReached[first]) continue;
        const BlockId block = model_.block(first);
        if (hasPiece[block]) return first;
        hasPiece[block] = isReached[first] = true;
        for (std::vector open{first}; !open.empty();) {
            const NodeId node = open.back();
            open.pop_back();
            for (const auto& arc : model_.neighbours(node)) {
                if (isReached[arc.first] || model_.block(arc.first) != block) continue;
                isReached[arc.first] = true;
                open.push_back(arc.first);
            }
        }
    }
    return kNoNode;
}

}  // namespace levelscope
