#pragma once

#include <functional>

#include "engine/phase_context.h"
#include "graph/partition.h"

namespace levelscope {

using RunTrial = std::function<Partition(std::uint32_t trial, Observer)>;

struct TrialOutcome {
    Partition winner;
    Partition loser;
};

/// Runs two trials from a graph of `nodeCount` nodes, side by side where a thread is free, and chooses the better.
/// Whichever runs when, the events are all of trial 0, then all of trial 1, and then the choice.
TrialOutcome betterOfTwoTrials(NodeId nodeCount, const PhaseContext& context, const RunTrial& runTrial);

/// The same for a trial that has no rival.
Partition loneTrial(NodeId nodeCount, const PhaseContext& context, const RunTrial& runTrial);

}  // namespace levelscope
