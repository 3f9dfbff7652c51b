#pragma once

#include <map>
#include <vector>

#include "trace/trace.h"

namespace levelscope::test {

/// A level's graph and partition in maps, by the names of its nodes.
struct NaiveLevel {
    std::map<NodeId, NodeWeight> weights;
    /// Has an entry for each node.
    std::map<NodeId, std::map<NodeId, EdgeWeight>> edges;

    std::size_t edgeCount() const;
};

/// The state of a run, kept in the plainest way: all that can be is recomputed from the input graph when asked for.
class NaiveState {
public:
    NaiveState(const Graph& input, BlockId k);

    /// Takes only what happened from the event, none of its sums.
    void apply(const Event& event);

    /// For each input node.
    const std::vector<NodeId>& coarseNodes() const { return coarseNodes_; }
    /// For each input node; kNoBlock without a partition.
    const std::vector<BlockId>& blocks() const { return blocks_; }

    std::size_t depth() const { return finerLevels_.size(); }
    NaiveLevel level() const;
    EdgeWeight cut() const;
    std::vector<NodeWeight> blockWeights() const;
    /// The cut now minus the cut with these coarse nodes in these blocks.
    Gain gainOf(const std::map<NodeId, BlockId>& moves) const;

private:
    void assign(NodeId coarseNode, BlockId block);

    const Graph* input_;
    BlockId k_;
    std::vector<NodeId> coarseNodes_;
    std::vector<BlockId> blocks_;
    std::vector<std::vector<NodeId>> finerLevels_;
    /// For the run and each open trial, the partitions of the trials that have ended within it, by their numbers.
    std::vector<std::map<std::uint32_t, std::vector<BlockId>>> results_{1};
};

struct NaiveSnapshot {
    std::vector<NodeId> coarseNodes;
    std::vector<BlockId> blocks;
    std::vector<NodeWeight> blockWeights;
    EdgeWeight cut = kNoCut;

    bool operator==(const NaiveSnapshot&) const = default;
};

/// Entry i + 1 is the state after event i.
std::vector<NaiveSnapshot> naiveSnapshots(const Trace& trace);

NaiveSnapshot snapshotOf(const RunState& state);

}  // namespace levelscope::test
