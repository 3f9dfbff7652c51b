#pragma once

#include <optional>
#include <vector>

#include "trace/run_state.h"

namespace levelscope {

/// The weight of a node's edges into each block, from which all gains outside the engine are taken.
class Connectivity {
public:
    struct Entry {
        BlockId block;
        EdgeWeight weight;
    };

    /// forEachEdge(add) calls add(block, weight) for each edge of a node that is in the block `own`.
    template <typename ForEachEdge>
    Connectivity(BlockId own, ForEachEdge forEachEdge) : own_(own) {
        forEachEdge([this](BlockId block, EdgeWeight weight) { add(block, weight); });
    }

    EdgeWeight internal() const { return internal_; }
    /// The other blocks that it touches, ascending.
    const std::vector<Entry>& external() const { return external_; }
    EdgeWeight weightTo(BlockId block) const;
    Gain gainTo(BlockId block) const { return weightTo(block) - internal_; }
    /// Nothing for a node that is on no boundary.
    std::optional<Gain> bestGain() const;

private:
    void add(BlockId block, EdgeWeight weight);

    BlockId own_;
    EdgeWeight internal_ = 0;
    std::vector<Entry> external_;
};

/// Of an existing node. Takes time linear in its members.
Connectivity connectivityOf(const RunState& state, NodeId node);

/// The edges behind those sums: a node's edges on the current level, grouped by the block that they lead to.
struct Neighbourhood {
    struct Group {
        /// kNoBlock while there is no partition.
        BlockId block = kNoBlock;
        EdgeWeight weight = 0;
        /// From the node, the heaviest first.
        std::vector<Edge> edges;
    };

    NodeId node = kNoNode;
    /// Of the node's own block. It may have no edges.
    Group internal;
    /// The heaviest first, and of equal ones the lower block.
    std::vector<Group> external;

    Connectivity connectivity() const;
};

/// Of an existing node, as if it were in the block `own`. Takes time linear in its members.
Neighbourhood neighbourhoodOf(const RunState& state, NodeId node, BlockId own);

inline Neighbourhood neighbourhoodOf(const RunState& state, NodeId node) {
    return neighbourhoodOf(state, node, state.block(node));
}

}  // namespace levelscope
