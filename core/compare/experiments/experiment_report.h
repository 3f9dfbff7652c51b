#pragma once

#include "compare/experiments/experiment.h"
#include "compare/experiments/statistics.h"
#include "graph/input_graph.h"

namespace levelscope {

struct SettingResult {
    /// In the units of the graph's file.
    SampleSummary cut;
    SampleSummary seconds;
    std::size_t unbalancedRuns = 0;
};

/// One for each setting.
std::vector<SettingResult> summarizeRuns(const Experiment& experiment, std::span<const ExperimentRun> runs,
                                         WeightUnit unit);

/// For each setting after the first, a few sentences on how it compares with the first, and whether that is more than
/// noise.
std::vector<std::string> judge(const Experiment& experiment, std::span<const SettingResult> results);

/// Each row says all that it takes to repeat its run.
std::string formatRunsAsCsv(const InputGraph& input, const Experiment& experiment, std::span<const ExperimentRun> runs);

}  // namespace levelscope
