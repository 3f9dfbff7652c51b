#pragma once

#include "trace/check/findings.h"
#include "trace/check/plain_model.h"
#include "trace/query/flow_step.h"

namespace levelscope {

/// Lays out each flow step's corridor again, finds its minimum cut with Boost.Graph, and compares what the step states.
class FlowChecker {
public:
    FlowChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model, Findings& findings)
        : header_(header), graph_(graph), model_(model), findings_(findings) {}

    /// Takes each event after the model has, with the limits that hold.
    void note(const Event& event, const BlockLimits& limits);

private:
    void check(const FlowStep& step, const BlockLimits& limits);
    const std::vector<NodeId>& boundaryOf(BlockId block);
    void noteChangeOf(NodeId node, BlockId from);
    /// Returns the weight of the old boundary.
    EdgeWeight layOutCorridor(const FlowStep& step);
    EdgeWeight minimumCut(const FlowStep& step);
    void checkChanges(const FlowStep& step, EdgeWeight boundary, EdgeWeight least, const BlockLimits& limits);
    bool fitsEachWeight(const FlowStep& step, const BlockLimits& limits) const;
    void checkOutcome(const Event& event);
    std::string format(EdgeWeight weight) const { return graph_.units().edge.format(weight); }

    const TraceHeader& header_;
    const Graph& graph_;
    const PlainModel& model_;
    Findings& findings_;

    /// Of the event before, if that began a span.
    SpanDetails latestSpan_;
    /// The step whose verdict the next event must follow.
    std::optional<FlowStep> judged_;
    /// For each block its boundary nodes, among others; empty while they are not known.
    std::vector<std::vector<NodeId>> boundaries_;
    std::vector<bool> isSorted_;
    std::vector<NodeId> corridor_;
    std::vector<NodeId> placeOf_;
};

}  // namespace levelscope
