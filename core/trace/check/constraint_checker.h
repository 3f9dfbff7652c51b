#pragma once

#include "trace/check/findings.h"
#include "trace/check/plain_model.h"

namespace levelscope {

/// Checks the pinned nodes, the given start and connected blocks, as far as the header states them.
class ConstraintChecker {
public:
    ConstraintChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model, Findings& findings);

    /// Takes each event after the model has.
    void note(const Event& event);

private:
    void followPins(const Event& event);
    void checkPin(NodeId node);
    void checkStart(const Initial& initial);
    void checkResult();
    /// The first node of a block's second piece, or kNoNode. The model must be at the input graph.
    NodeId findStray() const;

    const TraceHeader& header_;
    const Constraints& constraints_;
    const Graph& graph_;
    const PlainModel& model_;
    Findings& findings_;

    /// For each node of the level, a pinned input node within it, or kNoNode. Other programs may merge it with free
    /// ones.
    std::vector<NodeId> pinWithin_;
    /// For each merge that stands, its u and what pinWithin_ had there.
    std::vector<std::pair<NodeId, NodeId>> pinsBefore_;
    bool hasSeenPartition_ = false;
    /// Of a start that meets all demands.
    std::optional<EdgeWeight> cutToBeat_;
};

}  // namespace levelscope
