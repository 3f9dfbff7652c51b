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
        /// Of all steps, swaps counting once.
        std::size_t steps() const { return cuts.size() - 1; }
        std::size_t movesPerStep = 1;
        std::size_t rollbacks = 0;

        std::size_t kept() const { return steps() - rollbacks / movesPerStep; }
        /// The steps since the lowest cut was first reached.
        std::size_t fruitless() const {
            return static_cast<std::size_t>(cuts.end() - std::min_element(cuts.begin(), cuts.end()) - 1);
        }
    };
    struct TrialResult {
        EdgeWeight cut;
        NodeWeight overload;
    };

    explicit NaiveNarrative(const Trace& run)
        : trace(run), before(trace.graph(), trace.parameters().k()), after(before) {}

    void advance(const Event& next);

    NodeWeight overload() const;

    const Trace& trace;
    Event event;
    NaiveState before;
    NaiveState after;
    NaiveLevel levelBefore;
    NaiveLevel level = after.level();
    /// The current one, or the one before.
    Search search;
    /// For each open span, and the one that has just ended.
    std::vector<EdgeWeight> cutsAtSpanBegin;
    /// For the run and each open trial, those that have ended within it.
    std::vector<std::vector<TrialResult>> trials{1};

private:
    void followSearch();
};

/// The weight of a node's edges into a block.
EdgeWeight weightInto(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node, BlockId block);
bool isOnBoundary(const NaiveLevel& level, const std::vector<BlockId>& blocks, NodeId node);
NodeWeight weightOfBlock(const NaiveLevel& level, const std::vector<BlockId>& blocks, BlockId block);

}  // namespace levelscope::test
