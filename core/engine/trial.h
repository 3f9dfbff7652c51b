#pragma once

#include <atomic>
#include <optional>

#include "engine/initial_partitioner.h"
#include "engine/rebalancer.h"
#include "events/resume_point.h"
#include "graph/contractible_graph.h"

namespace levelscope {

/// What all trials of a run have in common.
struct SharedRun {
    SharedRun(const Graph& input, const RunParameters& runParameters, TaskControl taskControl, const ResumePoint& from)
        : parameters(runParameters),
          control(std::move(taskControl)),
          resume(from),
          initialPartitioner(input, runParameters),
          ratingScale(levelscope::ratingScale(runParameters.options.rating, input.units())),
          hasEqualNodeWeights(input.totalNodeWeight() / input.nodeCount() == input.maxNodeWeight()) {}

    const RunParameters& parameters;
    const TaskControl control;
    const ResumePoint& resume;
    const InitialPartitioner initialPartitioner;
    const double ratingScale;
    const bool hasEqualNodeWeights;
    std::atomic<double> progress = 0;
};

/// Where a trial stands in the trial tree. The whole run is its root.
struct TrialPlace {
    TrialSeed seed = 0;
    std::uint32_t depth = 0;
    /// Its part of the whole run's work, the trials within it included.
    double share = 1;
    /// It takes over its stage of the resume point.
    bool resumes = false;
};

/// The paper's function n-GP for the levels from one fork of the trial tree to the next, as loops. Only the forks
/// recurse, and they nest log n deep.
class Trial {
public:
    Trial(SharedRun& run, const Graph& graph, std::span<const NodeId> names, const TrialPlace& place,
          EventWriter& events);

    /// A partition of the graph that the trial started from.
    Partition run();

private:
    std::optional<Reason> coarsen();
    void partitionCoarsest(Reason reason);
    void chooseBetterTrial();
    void uncoarsen();

    Rebalancer rebalancer();
    bool isOverloaded() const;
    bool endsWithExchanges() const { return place_.depth == 0 && !run_.hasEqualNodeWeights; }
    void resumeStage();
    Partition runChild(const CoarseGraph& level, std::uint32_t trial, const TrialPlace& place, Observer observer) const;
    void adopt(Partition levelPartition);
    void writeContraction(NodeId u, NodeId v, double rating);
    void writeInitial();
    void reportLevels();
    void reportProgress(double share) const;
    double ownShare() const;

    SharedRun& run_;
    const RunParameters& parameters_;
    TrialPlace place_;
    EventWriter& events_;
    ContractibleGraph graph_;
    Partition partition_;
    /// The part of ownShare() that has been reported.
    double reportedShare_ = 0;
};

}  // namespace levelscope
