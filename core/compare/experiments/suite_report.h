#pragma once

#include "compare/experiments/experiment_report.h"
#include "compare/experiments/suite.h"

// Results over many instances, as papers on partitioning give them.

namespace levelscope {

/// One setting over the baseline, as geometric means over the instances. A ratio that no instance has is NaN.
struct BaselineRatios {
    double meanCut = 1;
    double bestCut = 1;
    double seconds = 1;
    /// Those on which both have run, and those on which its mean cut is lower or higher.
    std::size_t instances = 0;
    std::size_t lower = 0;
    std::size_t higher = 0;
    /// Instances on which only one of the two cuts nothing, which have no ratio.
    std::size_t withoutRatio = 0;
    std::size_t unbalancedRuns = 0;
    /// Of a t-test on the logarithms of the ratios of the mean cuts; NaN for fewer than three.
    double pValue = 1;
};

/// One for each setting.
std::vector<BaselineRatios> ratiosToBaseline(const Suite& suite);

/// After Dolan and Moré: for each setting and each factor, the share of the instances on which its mean cut is within
/// that factor of the lowest mean cut of any setting. Only balanced runs count.
struct PerformanceProfile {
    /// Those on which all of its settings have run.
    std::size_t instances = 0;
    /// For each setting, ascending. Instances without a balanced run or without a finite factor have no entry. A
    /// reference that some instance lacks is left out altogether.
    std::vector<std::vector<double>> factors;

    double shareWithin(std::size_t setting, double factor) const;
};

PerformanceProfile performanceProfile(const Suite& suite);

/// As judge() for one instance, and over all of them for several.
std::vector<std::string> judge(const Suite& suite);

std::string formatRunsAsCsv(const Suite& suite);

}  // namespace levelscope
