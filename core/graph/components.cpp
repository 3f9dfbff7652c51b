#include "graph/components.h"

namespace levelscope {

Components findComponents(const Graph& graph) {
    Components components{0, std::vector<NodeId>(graph.nodeCount(), kNoNode)};
    std::vector<NodeId> open;
    for (NodeId start = 0; start < graph.nodeCount(); ++start) {
        if (components.ofNode[start] != kNoNode) continue;
        components.ofNode[start] = components.count;
        open.push_back(start);
        while (!open.empty()) {
            const NodeId node = open.back();
            open.pop_back();
            for (const NodeId neighbour : graph.neighbours(node)) {
                if (components.ofNode[neighbour] != kNoNode) continue;
                components.ofNode[neighbour] = components.count;
                open.push_back(neighbour);
            }
        }
        ++components.count;
    }
    return components;
}

}  // namespace levelscope
