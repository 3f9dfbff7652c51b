#pragma once

#include <optional>
#include <set>

#include "support/naive_state.h"

namespace levelscope::test {

/// What has happened in a run up to an event, worked out from its events' bare steps alone.
class NaiveNarrative {
public:
    struct Search {
        NaiveLevel level;
        std::vector<BlockId> blocksAtStart;
        /// Before each step, and after the last.
        std::vector<EdgeWeight> cuts;
        std::vector<BlockId> blocksAfterLastStep;
        std::set<NodeId> active;
        std::set<NodeId> marked;
        /// The steps after which the search had overloaded a block, from 1.
        std::set<std::size_t> overloading;
        /// Of all steps, swaps counting once.
        std::size_t steps() const { return cuts.size() - 1; }
        std::size_t movesPerStep = 1;
        std::size_t rollbacks = 0;

        std::size_t kept() const { return steps() - rollbacks / movesPerStep; }
        /// The steps since the lowest cut without overload was first reached.
        std::size_t fruitless() const;
        EdgeWeight bestCut() const { return cuts[steps() - fruitless()]; }
    };
    struct TrialResult {
        EdgeWeight cut;
        NodeWeight overload;
    };

    explicit NaiveNarrative(const Trace& run)
        : trace(run), before(trace.graph(), trace.parameters().k()), after(before) {}

    void advance(const Event& next);

    NodeWeight overload() const;
    /// For each weight. These are raised on coarse levels, and for components that wait.
    std::vector<NodeWeight> limitsOf(BlockId block) const;
    /// For each weight, that of the input nodes that have this entry in a list of blocks or of coarse nodes.
    std::vector<NodeWeight> weightsOf(const std::vector<BlockId>& groups, BlockId group) const;
    /// Whether the search's last step left the block over a limit, with more of that weight than at its start.
    bool hasOverloaded(BlockId block) const;

    const Trace& trace;
    EventIndex position = kBeforeStart;
    Event event;
    NaiveState before;
    NaiveState after;
    NaiveLevel levelBefore;
    NaiveLevel level = after.level();
    /// The current one, or the one before.
    Search search;
    /// For each open span, and the one that has just ended.
    std::vector<EdgeWeight> cutsAtSpanBegin;
    /// The same for the raised limits that hold in them; empty for none.
    std::vector<std::vector<NodeWeight>> raisedLimits;
    /// Of the latest unconstrained rounds: the overload and the cut at their start, and after each.
    std::vector<std::pair<NodeWeight, EdgeWeight>> rounds;
    /// For the run and each open trial, those that have ended within it.
    std::vector<std::vector<TrialResult>> trials{1};

private:
    void followSpans();
    void followSearch();

    std::vector<std::string> spanNames_;
};

/// The weight of a node's edges into a block.
EdgeWeight weightInto(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node, BlockId block);
bool isOnBoundary(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node);
NodeWeight weightOfBlock(const NaiveLevel& level, const std::vector<BlockId>& blocks, BlockId block);

}  // namespace levelscope::test
