#pragma once

#include "trace/check/findings.h"
#include "trace/check/plain_model.h"

namespace levelscope {

/// Checks that the components which a run sets aside are its lightest, that the limits are raised by just their
/// weight, and that packing moves only them, and each as a whole.
class SetAsideChecker {
public:
    SetAsideChecker(const TraceHeader& header, const Graph& graph, const PlainModel& model, Findings& findings)
        : header_(header), graph_(graph), model_(model), findings_(findings) {}

    void begin(const SetAsideSpan& span);
    /// With the limits of the span, and those around it.
    void end(const BlockLimits& raised, const BlockLimits& around);
    /// After the model has the moves.
    void checkPacking(const Moves& moves);

private:
    bool waits(NodeId node) const { return node < waits_.size() && waits_[node]; }

    const TraceHeader& header_;
    const Graph& graph_;
    const PlainModel& model_;
    Findings& findings_;
    std::vector<bool> waits_;
};

}  // namespace levelscope
