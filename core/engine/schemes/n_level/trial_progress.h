#pragma once

#include <algorithm>
#include <atomic>

#include "base/task_control.h"
#include "graph/contractible_graph.h"

namespace levelscope {

/// Adds one trial's work to the progress of the whole run.
class TrialProgress {
public:
    /// `share` is the trial's part of the run, the trials within it included.
    TrialProgress(std::atomic<double>& ofRun, const TaskControl& control, double share, double trialFactor)
        : ofRun_(ofRun),
          control_(control),
          share_(share),
          ownShare_(share * (trialFactor > 0 ? 1 - 2 / trialFactor : 0.9)) {}

    /// That of the initial partition, or of the two trials within this one, which have 1/c of its nodes each.
    double innerShare() const { return share_ - ownShare_; }

    void noteLevel(const ContractibleGraph& graph) {
        constexpr NodeId kLevelsPerReport = 1024;
        if (graph.nodeCount() % kLevelsPerReport != 0) return;
        const double share = ownShare_ / 2 * kLevelsPerReport / graph.idCount();
        reported_ += share;
        report(share);
    }
    void noteInitialPartition() const { report(innerShare()); }
    /// A small trial has reported nothing so far.
    void noteEnd() const { report(std::max(ownShare_ - reported_, 0.0)); }

private:
    void report(double share) const { control_.report(std::min(ofRun_ += share, 1.0)); }

    std::atomic<double>& ofRun_;
    const TaskControl& control_;
    double share_;
    double ownShare_;
    double reported_ = 0;
};

}  // namespace levelscope
