#include "layout/spring_graph.h"

#include "layout/parallel.h"

namespace levelscope::layout {

ComponentOrder::ComponentOrder(const Graph& graph, const TaskControl& control)
    : rankOfNode_(graph.nodeCount(), kNoNode) {
    nodes_.reserve(graph.nodeCount());
    const auto reach = [&](NodeId node) {
        if (rankOfNode_[node] != kNoNode) return;
        rankOfNode_[node] = static_cast<NodeId>(nodes_.size());
        nodes_.push_back(node);
    };
    for (NodeId start = 0; start < graph.nodeCount(); ++start) {
        if (rankOfNode_[start] != kNoNode) continue;
        reach(start);
        for (NodeId rank = firstRank_.back(); rank < nodes_.size(); ++rank) {
            control.throwIfCancelled();
            for (const NodeId neighbour : graph.neighbours(nodes_[rank])) reach(neighbour);
        }
        firstRank_.push_back(static_cast<NodeId>(nodes_.size()));
    }
}

SpringGraph ComponentOrder::extract(const Graph& graph, NodeId component, const TaskControl& control) const {
    const auto nodes = members(component);
    SpringGraph level;
    level.masses.assign(nodes.size(), 1.0F);
    level.firstArc.reserve(nodes.size() + 1);
    for (const NodeId node : nodes) level.firstArc.push_back(level.firstArc.back() + graph.degree(node));
    level.targets.resize(level.firstArc.back());
    forEachNode(level.nodeCount(), [&](NodeId node) {
        control.throwIfCancelled();
        ArcId arc = level.firstArc[node];
        for (const NodeId neighbour : graph.neighbours(nodes[node])) {
            level.targets[arc++] = rankOfNode_[neighbour] - firstRank_[component];
        }
    });
    return level;
}

}  // namespace levelscope::layout
