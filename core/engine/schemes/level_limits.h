#pragma once

#include "engine/phase_context.h"

namespace levelscope {

/// The limits that hold on each level. Where the blocks have no room, heavy coarse nodes could never be balanced, and
/// no search could keep a move. So coarse levels get an allowance, which halves whenever the node count doubles, and is
/// gone on the input graph. In any other run, the limits are the same on all levels.
class LevelLimits {
public:
    /// `around` has the limits of the input graph.
    LevelLimits(const Graph& input, const PhaseContext& around)
        : input_(input), around_(around), parameters_(around.parameters) {}
    LevelLimits(const LevelLimits&) = delete;
    LevelLimits& operator=(const LevelLimits&) = delete;

    /// Its parameters always have the limits that are in force.
    PhaseContext context() const { return {parameters_, around_.seed, around_.events, around_.control}; }

    /// Puts the limits of a level with so many nodes into force, with a span that states them. Returns whether they
    /// have changed.
    bool enter(NodeId nodeCount) { return nodeCount > mostNodes_ && change(nodeCount); }
    /// Ends that span.
    void leave();

private:
    bool change(NodeId nodeCount);

    const Graph& input_;
    PhaseContext around_;
    RunParameters parameters_;
    NodeWeight allowance_ = 0;
    /// Of the finest level on which the present limits hold.
    NodeId mostNodes_ = 0;
};

}  // namespace levelscope
