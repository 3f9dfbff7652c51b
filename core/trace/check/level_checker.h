#pragma once

#include "trace/check/best_move_finder.h"
#include "trace/check/findings.h"

namespace levelscope {

/// Checks the events that merge and split nodes, and carries them out on the model. All throw ImpossibleEvent.
class LevelChecker {
public:
    /// The finder may be null.
    LevelChecker(const TraceHeader& header, const Graph& graph, PlainModel& model, Findings& findings,
                 BestMoveFinder* finder)
        : header_(header), graph_(graph), model_(model), findings_(findings), finder_(finder) {}

    void contract(Contract& contraction);
    /// `around` is the innermost span. The list that it fills in lasts until the next call.
    void coarsen(Coarsen& level, const SpanDetails& around);
    /// `floor` is the level at which the current trial began.
    void uncontract(Merge pair, std::size_t floor);
    void project(Project& projection, std::size_t floor);

private:
    void checkWeightCap(NodeId node);
    void checkClusters(NodeId statedTwoHopPairs);
    void checkCommonNeighbour(Merge pair);
    void checkConnection(std::span<const Merge> cluster);
    void noteChanges(std::span<const Merge> merges);

    const TraceHeader& header_;
    const Graph& graph_;
    PlainModel& model_;
    Findings& findings_;
    BestMoveFinder* finder_;
    std::vector<Merge> merges_;
};

}  // namespace levelscope
