#pragma once

#include "compare/experiments/experiment.h"
#include "compare/experiments/statistics.h"
#include "graph/input_graph.h"

namespace levelscope {

struct SettingResult {
    /// In the units of the graph's file.
    SampleSummary cut;
    SampleSummary balancedCut;
    /// A reference has none.
    SampleSummary seconds;
    std::size_t unbalancedRuns = 0;
    /// The balanced runs that cut no more than the reference, if there is one.
    std::size_t runsAtReference = 0;
};

/// One for each setting.
std::vector<SettingResult> summarizeRuns(const Experiment& experiment, std::span<const ExperimentRun> runs,
                                         WeightUnit unit);

/// For each other setting, a few sentences on how it compares with the baseline, and whether that is more than noise.
std::vector<std::string> judge(const Experiment& experiment, std::span<const SettingResult> results,
                               std::size_t baseline = 0);

// Parts of such verdicts. The sentences start with a space.

/// "3.1 times the time"
std::string describeTimeFactor(double factor);
/// What a p-value means among so many comparisons. `samples` are "seeds" or "instances".
std::string describeChance(double chance, std::size_t comparisons, std::string_view samples);
std::string describeUnbalanced(std::size_t runs);

/// Each row says all that it takes to repeat its run.
std::string formatRunsAsCsv(const InputGraph& input, const Experiment& experiment, std::span<const ExperimentRun> runs);

}  // namespace levelscope
