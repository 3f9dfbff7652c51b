#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/task_control.h"
#include "engine/block_queues.h"
#include "engine/gain_cache.h"
#include "events/observer.h"
#include "graph/partition.h"
#include "method/run_parameters.h"
#include "method/tie_breaking.h"

namespace levelscope {

/// The localized k-way FM search of the paper's section 3.1.
class LocalSearch {
public:
    LocalSearch(const ContractibleGraph& graph, Partition& partition, const RunParameters& parameters, TrialSeed seed,
                EventWriter& events, const TaskControl& control);

    /// Searches from the two nodes that have just split, again and again until a search brings no improvement.
    void refineAround(NodeId u, NodeId v);

    /// One search from those of the nodes that are on a border. True if it lowered the cut.
    bool search(std::span<const NodeId> startNodes);

    /// After the partition was changed by others.
    void forgetGains() { cache_.clear(); }

private:
    static constexpr std::uint32_t kNone = UINT32_MAX;

    struct NodeState {
        /// The node is active or marked if this is the number of the current search.
        std::uint32_t search = 0;
        /// The head of its list in candidates_, or kMarked.
        std::uint32_t firstCandidate = kNone;
        /// The weight of its edges within its own block.
        EdgeWeight internal = 0;
    };
    static constexpr std::uint32_t kMarked = kNone - 1;

    /// A node's place in one queue, under the same number as its handle there.
    struct Candidate {
        BlockId block;
        std::uint32_t next;
        EdgeWeight connection;
    };
    struct Move {
        NodeId node;
        BlockId from;
        BlockId to;
        Gain gain;
    };

    bool begin(std::span<const NodeId> startNodes);
    std::optional<Move> bestEligibleMove();
    void activate(NodeId node, const Connections& connections);
    void enqueue(NodeId node, BlockId block, EdgeWeight connection);
    void mark(NodeId node);
    void updateNeighbours(const Move& move);
    void activateSmallNeighbour(NodeId node, const Move& move);
    void updateGains(NodeId node, const Move& move, EdgeWeight edgeWeight);
    void apply(EventType type, const Move& move);
    void rollBackTo(std::size_t kept);

    const ContractibleGraph& graph_;
    Partition& partition_;
    NodeWeight limit_;
    EdgeWeight cutStep_;
    TrialSeed seed_;
    EventWriter& events_;
    const TaskControl& control_;

    StoppingRule stoppingRule_;
    GainCache cache_;
    BlockQueues queues_;
    MoveRanks ranks_;
    std::uint32_t searchNumber_ = 0;
    std::vector<NodeState> states_;
    std::vector<Candidate> candidates_;
    std::vector<Move> moves_;
    Connections connections_;
    std::vector<std::int64_t> startNames_;
};

}  // namespace levelscope
