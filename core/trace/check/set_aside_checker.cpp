#include "trace/check/set_aside_checker.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "graph/components.h"

namespace levelscope {

void SetAsideChecker::begin(const SetAsideSpan& span) {
    const Components components = findComponents(graph_);
    std::vector<std::pair<NodeWeight, NodeId>> lightestFirst;
    lightestFirst.reserve(components.count);
    for (NodeId component = 0; component < components.count; ++component) lightestFirst.emplace_back(0, component);
    for (NodeId node = 0; node < graph_.nodeCount(); ++node)
        lightestFirst[components.ofNode[node]].first += graph_.nodeWeight(node);
    std::ranges::sort(lightestFirst);

    std::vector<bool> isSmall(components.count);
    for (NodeId place = 0; place < std::min(span.components, components.count); ++place)
        isSmall[lightestFirst[place].second] = true;
    waits_.resize(graph_.nodeCount());
    for (NodeId node = 0; node < graph_.nodeCount(); ++node) waits_[node] = isSmall[components.ofNode[node]];
    if (span.components >= components.count) {
        findings_.report(Fault::WrongPacking, concat("the run sets aside ", counted(span.components, "component"),
                                                     ", but the graph has ", components.count, ", and one must stay"));
    } else if (const auto nodes = std::count(waits_.begin(), waits_.end(), true); nodes != span.nodes) {
        findings_.report(Fault::WrongPacking,
                         concat("the number of nodes set aside is given as ", span.nodes, ", but it is ", nodes));
    }
}

void SetAsideChecker::end(const BlockLimits& raised, const BlockLimits& around) {
    // In a fork, the user may have moved a node that waits.
    if (header_.fork || !model_.hasPartition() || model_.level() > 0) return;
    std::vector<NodeWeight> waiting(model_.blockWeights().size(), 0);
    for (NodeId node = 0; node < graph_.nodeCount(); ++node)
        waiting[model_.block(node)] += waits(node) ? model_.weight(node) : 0;
    const WeightUnit unit = graph_.units().node;
    for (BlockId block = 0; block < waiting.size(); ++block) {
        const NodeWeight raise = raised.maxBlockWeight(block) - around.maxBlockWeight(block);
        if (raise == waiting[block]) continue;
        return findings_.report(Fault::WrongPacking,
                                concat("the limit of block ", block, " is raised by ", unit.format(raise),
                                       ", but the components that wait in it weigh ", unit.format(waiting[block])));
    }
}

void SetAsideChecker::checkPacking(const Moves& moves) {
    for (const Moves::Transfer transfer : moves.transfers) {
        if (!waits(transfer.node)) {
            return findings_.report(Fault::WrongPacking,
                                    concat("node ", transfer.node + 1, " is packed, but it was not set aside"));
        }
        for (const auto& arc : model_.neighbours(transfer.node)) {
            if (model_.block(arc.first) == transfer.to) continue;
            return findings_.report(Fault::WrongPacking, concat("node ", transfer.node + 1,
                                                                " is packed without its neighbour ", arc.first + 1));
        }
    }
}

}  // namespace levelscope
