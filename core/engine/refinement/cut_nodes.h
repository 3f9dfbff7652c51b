#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/refinement/split_test.h"

namespace levelscope {

/// Gives the answers of SplitTest for a whole piece of a block at once, by the depth-first search of Hopcroft and
/// Tarjan. They hold until a node moves.
class CutNodes {
public:
    template <typename AnyGraph>
    bool wouldSplit(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId node) {
        if (states_.empty()) states_.resize(blocks.size());
        if (states_[node].number == 0) survey(graph, blocks, node);
        return states_[node].sides > 1;
    }

    void forget() { states_.clear(); }

private:
    struct NodeState {
        /// In the order of the search, from 1.
        NodeId number = 0;
        /// The lowest number that its subtree has an edge to.
        NodeId low = 0;
        NodeId nextArc = 0;
        /// The parts that its piece falls into without it.
        NodeId sides = 0;
    };

    template <typename AnyGraph>
    void survey(const AnyGraph& graph, std::span<const BlockId> blocks, NodeId root) {
        NodeId count = 1;
        states_[root] = {count, count};
        for (std::vector path{root}; !path.empty();) {
            const NodeId node = path.back();
            NodeState& state = states_[node];
            if (state.nextArc == graph.degree(node)) {
                path.pop_back();
                if (path.empty()) return;
                NodeState& parent = states_[path.back()];
                parent.low = std::min(parent.low, state.low);
                if (state.low >= parent.number) ++parent.sides;
                continue;
            }
            const NodeId next = neighbourAt(graph, node, state.nextArc++);
            if (blocks[next] != blocks[root]) continue;
            if (states_[next].number == 0) {
                ++count;
                states_[next] = {.number = count, .low = count, .sides = 1};
                path.push_back(next);
            }
            state.low = std::min(state.low, states_[next].number);
        }
    }

    std::vector<NodeState> states_;
};

}  // namespace levelscope
