#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/refinement/connection_guard.h"
#include "engine/refinement/fm/gain_cache.h"
#include "engine/refinement/fm/search_balance.h"
#include "engine/refinement/refiner.h"
#include "graph/contractible_graph.h"
#include "graph/partition.h"

namespace levelscope {

/// The localized k-way FM search of the paper's section 3.1.
class FmRefiner final : public Refiner {
public:
    FmRefiner(const ContractibleGraph& graph, Partition& partition, const PhaseContext& context);

    // These search again and again, until a search brings no improvement.
    void refine() override { refineFrom(graph_.nodes()); }
    void refineAround(NodeId u, NodeId v) override;
    void refineFrom(std::span<const NodeId> startNodes) override;
    void forgetGains() override {
        cache_.clear();
        for (NodeState& state : states_) state.ofInnerNode = 0;
    }

    /// One search from those of the nodes that are on a boundary. True if it lowered the cut.
    bool search(std::span<const NodeId> startNodes);

private:
    static constexpr std::uint32_t kNone = UINT32_MAX;

    struct NodeState {
        /// The node is active or marked if this is the number of the current search.
        std::uint32_t search = 0;
        /// The head of its list in candidates_, or kMarked.
        std::uint32_t firstCandidate = kNone;
        /// The weight of its edges within its own block.
        EdgeWeight internal = 0;
        /// Between searches, the weight of all its edges if it is known to touch no other block, and otherwise 0.
        EdgeWeight ofInnerNode = 0;

        void activate(std::uint32_t searchNumber, EdgeWeight within) {
            search = searchNumber;
            firstCandidate = kNone;
            internal = within;
        }
    };
    static constexpr std::uint32_t kMarked = kNone - 1;

    /// A node's place in one queue, under the same number as its handle there.
    struct Candidate {
        BlockId block;
        std::uint32_t next;
        EdgeWeight connection;
    };

    bool begin(std::span<const NodeId> startNodes);
    std::optional<BlockChange> bestEligibleMove();
    void activate(NodeId node, const Connections& connections);
    void enqueue(NodeId node, BlockId block, EdgeWeight connection);
    void mark(NodeId node, BlockId own);
    void updateNeighbours(const BlockChange& move);
    void activateSmallNeighbour(NodeId node, const BlockChange& move, EdgeWeight edgeWeight);
    void updateGains(NodeId node, const BlockChange& move, EdgeWeight edgeWeight);
    template <typename Step>
    void record(const BlockChange& move, std::string_view data = {});
    void rollBackTo(std::size_t kept);

    const ContractibleGraph& graph_;
    Partition& partition_;
    SearchBalance balance_;
    EdgeWeight cutStep_;
    TrialSeed seed_;
    EventWriter& events_;
    const TaskControl& control_;

    const NodeBlocks& fixed_;
    ConnectionGuard guard_;

    StoppingRule stoppingRule_;
    GainCache cache_;
    BlockQueues queues_;
    MoveRanks ranks_;
    std::uint32_t searchNumber_ = 0;
    std::pmr::vector<NodeState> states_;
    std::vector<Candidate> candidates_;
    std::vector<BlockChange> moves_;
    Connections connections_;
    std::vector<NodeId> startNames_;
};

}  // namespace levelscope
