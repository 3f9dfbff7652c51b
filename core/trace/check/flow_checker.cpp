#include "trace/check/flow_checker.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/text.h"
#include "trace/check/maximum_flow.h"

namespace levelscope {

void FlowChecker::note(const Event& event, const BlockLimits& limits) {
    if (!findings_.isOn(Check::MinimumCut)) return;
    checkOutcome(event);
    const SpanDetails outer = std::exchange(latestSpan_, {});
    if (event.is<Contract, Uncontract, Coarsen, Project, Initial, TrialChoose>()) boundaries_.clear();
    if (const BlockChange* change = event.blockChange()) noteChangeOf(change->node, change->from);
    if (const auto* moves = event.as<Moves>()) {
        for (const Moves::Transfer transfer : moves->transfers) noteChangeOf(transfer.node, transfer.from);
    }
    const auto* begin = event.as<SpanBegin>();
    if (begin == nullptr) return;
    latestSpan_ = readSpanDetails(begin->name, event.data, graph_, header_.parameters.k());
    const auto* corridor = std::get_if<FlowSpan>(&outer);
    const auto* cut = std::get_if<MinimumCutSpan>(&latestSpan_);
    const auto* badCorridor = std::get_if<IncompleteFlowSpan>(&outer);
    const auto* badCut = std::get_if<IncompleteFlowSpan>(&latestSpan_);
    if ((corridor == nullptr && badCorridor == nullptr) || (cut == nullptr && badCut == nullptr)) return;
    findings_.tests(Check::MinimumCut);
    if (const auto* bad = badCorridor != nullptr ? badCorridor : badCut)
        return findings_.report(Fault::WrongMinimumCut,
                                concat("the flow step's ", quote(bad->key), " is missing or cannot be used"));
    if (!model_.hasPartition()) return findings_.report(Fault::WrongMinimumCut, "the flow step has no partition");
    judged_ = FlowStep{*corridor, *cut};
    check(*judged_, limits);
}

void FlowChecker::noteChangeOf(NodeId node, BlockId from) {
    if (boundaries_.empty()) return;
    isSorted_[from] = false;
    const auto add = [&](NodeId near) {
        boundaries_[model_.block(near)].push_back(near);
        isSorted_[model_.block(near)] = false;
    };
    add(node);
    for (const auto& arc : model_.neighbours(node)) add(arc.first);
}

const std::vector<NodeId>& FlowChecker::boundaryOf(BlockId block) {
    if (boundaries_.empty()) {
        boundaries_.resize(header_.parameters.k());
        isSorted_.assign(boundaries_.size(), false);
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            if (model_.exists(node)) boundaries_[model_.block(node)].push_back(node);
        }
    }
    std::vector<NodeId>& nodes = boundaries_[block];
    if (isSorted_[block]) return nodes;
    isSorted_[block] = true;
    std::erase_if(nodes, [&](NodeId node) {
        const PlainModel::Neighbours& arcs = model_.neighbours(node);
        return model_.block(node) != block ||
               std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) { return model_.block(arc.first) == block; });
    });
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

EdgeWeight FlowChecker::layOutCorridor(const FlowStep& step) {
    placeOf_.resize(graph_.nodeCount(), kNoNode);
    for (const NodeId node : std::exchange(corridor_, {})) placeOf_[node] = kNoNode;
    EdgeWeight twice = 0;
    for (const int side : {0, 1}) {
        const std::size_t first = corridor_.size();
        const auto add = [&](NodeId node) {
            if (corridor_.size() - first == step.widths[side] || model_.block(node) != step.blocks[side] ||
                placeOf_[node] != kNoNode || header_.parameters.constraints().fixed.has(node))
                return;
            placeOf_[node] = static_cast<NodeId>(2 + corridor_.size());  // after the source and the sink
            corridor_.push_back(node);
        };
        for (const NodeId node : boundaryOf(step.blocks[side])) {
            const EdgeWeight across = model_.connection(node, step.blocks[1 - side]);
            if (across > 0) add(node);
            twice += across;
        }
        for (std::size_t next = first; next < corridor_.size(); ++next) {
            for (const auto& arc : model_.neighbours(corridor_[next])) add(arc.first);
        }
    }
    return twice / 2;
}

EdgeWeight FlowChecker::minimumCut(const FlowStep& step) {
    const auto placeOf = [&](NodeId node) {
        const BlockId block = model_.block(node);
        return placeOf_[node] != kNoNode ? placeOf_[node]
               : block == step.blocks[0] ? 0
               : block == step.blocks[1] ? 1
                                         : kNoNode;
    };
    std::vector<Edge> edges;
    for (const NodeId node : corridor_) {
        std::array<EdgeWeight, 2> toTerminals{};
        for (const auto& [other, weight] : model_.neighbours(node)) {
            if (const NodeId place = placeOf(other); place < 2) toTerminals[place] += weight;
            if (placeOf_[other] != kNoNode && node < other) edges.push_back({placeOf_[node], placeOf_[other], weight});
        }
        for (const NodeId terminal : {0, 1}) {
            if (toTerminals[terminal] > 0) edges.push_back({terminal, placeOf_[node], toTerminals[terminal]});
        }
    }
    EdgeWeight direct = 0;
    for (const NodeId node : boundaryOf(step.blocks[0])) {
        for (const auto& [other, weight] : model_.neighbours(node))
            direct += placeOf(node) == 0 && placeOf(other) == 1 ? weight : 0;
    }
    return direct + maximumFlow(static_cast<NodeId>(2 + corridor_.size()), edges);
}

void FlowChecker::check(const FlowStep& step, const BlockLimits& limits) {
    const EdgeWeight boundary = layOutCorridor(step);
    if (corridor_.size() != std::size_t{step.widths[0]} + step.widths[1])
        return findings_.report(Fault::WrongMinimumCut, "the corridor is said to have more nodes than it can reach");
    const auto compare = [&](std::string_view subject, EdgeWeight stated, EdgeWeight truth) {
        // Data goes through floating point.
        if (std::abs(stated - truth) > truth >> 50)
            findings_.report(Fault::WrongMinimumCut,
                             concat(subject, " between the blocks ", step.blocks[0], " and ", step.blocks[1],
                                    " is given as ", format(stated), ", but it is ", format(truth)));
    };
    const EdgeWeight least = minimumCut(step);
    compare("the old boundary", step.boundary, boundary);
    compare("the maximum flow", step.flow, least);
    checkChanges(step, boundary, least, limits);
}

void FlowChecker::checkChanges(const FlowStep& step, EdgeWeight boundary, EdgeWeight least, const BlockLimits& limits) {
    const std::unordered_set<NodeId> changes(step.changes.begin(), step.changes.end());
    EdgeWeight cut = boundary;
    NodeWeight shift = 0;
    for (const NodeId node : changes) {
        if (placeOf_[node] == kNoNode)
            return findings_.report(
                Fault::WrongMinimumCut,
                concat("node ", node + 1, " is to change its block, but it is not in the corridor"));
        const bool isSources = model_.block(node) == step.blocks[0];
        shift += isSources ? -model_.weight(node) : model_.weight(node);
        for (const auto& [other, weight] : model_.neighbours(node)) {
            if (changes.contains(other)) continue;
            cut += model_.block(other) == model_.block(node)               ? weight
                   : model_.block(other) == step.blocks[isSources ? 1 : 0] ? -weight
                                                                           : 0;
        }
    }
    if (cut != least)
        return findings_.report(Fault::WrongMinimumCut, concat("the new boundary weighs ", format(cut),
                                                               ", but a minimum cut weighs ", format(least)));

    const auto room = [&](int side) {
        return limits.maxBlockWeight(step.blocks[side]) - model_.blockWeights()[step.blocks[side]];
    };
    const bool fits = (shift == 0 || std::abs(shift) <= room(shift > 0 ? 0 : 1)) && fitsEachWeight(step, limits);
    const bool evensOut = std::min(room(0) - shift, room(1) + shift) > std::min(room(0), room(1));
    const FlowVerdict due = least < boundary   ? fits ? FlowVerdict::Smaller : FlowVerdict::Overload
                            : fits && evensOut ? FlowVerdict::MoreBalanced
                                               : FlowVerdict::NoGain;
    const bool isBarred =
        step.verdict == FlowVerdict::Disconnects && isAccepted(due) && header_.parameters.constraints().connected;
    if (step.verdict != due && !isBarred)
        findings_.report(Fault::WrongFlowVerdict, concat("the verdict is given as ", kFlowVerdictNames[step.verdict],
                                                         ", but it is ", kFlowVerdictNames[due]));
}

bool FlowChecker::fitsEachWeight(const FlowStep& step, const BlockLimits& limits) const {
    for (std::size_t which = 0; which < limits.several().width(); ++which) {
        NodeWeight shift = 0;
        for (const NodeId node : step.changes)
            shift += (model_.block(node) == step.blocks[0] ? -1 : 1) * model_.load(node)[which];
        const BlockId taker = step.blocks[shift > 0 ? 0 : 1];
        if (shift != 0 && model_.blockLoad(taker)[which] + std::abs(shift) > limits.several()[taker][which])
            return false;
    }
    return true;
}

void FlowChecker::checkOutcome(const Event& event) {
    std::optional<FlowStep> step = std::exchange(judged_, std::nullopt);
    if (!step) return;
    std::vector<NodeId> moved;
    if (const auto* moves = event.as<Moves>()) {
        for (const Moves::Transfer transfer : moves->transfers) moved.push_back(transfer.node);
    }
    if (!isAccepted(step->verdict)) step->changes.clear();
    std::sort(moved.begin(), moved.end());
    std::sort(step->changes.begin(), step->changes.end());
    if (moved != step->changes)
        findings_.report(Fault::WrongFlowVerdict,
                         isAccepted(step->verdict)
                             ? "the minimum cut is accepted, but its nodes are not the ones that move"
                             : "the minimum cut is rejected, but nodes move");
}

}  // namespace levelscope
