#pragma once

#include "analysis/analysis_state.h"
#include "compare/experiments/suite.h"

namespace levelscope {

/// An experiment that has at least one run.
struct ExperimentRecord {
    std::string title;
    /// Those of side A when it began.
    RunOptions base;
    Suite suite;
};

/// All that the window shows, as a value that can be saved or handed to another thread.
struct Analysis {
    std::shared_ptr<const InputGraph> input;
    /// The coordinates that came with the graph, which may be none.
    std::shared_ptr<const Geometry> geometry = std::make_shared<const Geometry>();
    /// The computed layout that is on show, either in the plane or in space, or none.
    Geometry layout;
    /// Sides A and B. The second is null where there is no comparison.
    std::array<std::shared_ptr<const Trace>, 2> runs;
    /// A side may show one of them.
    std::vector<std::shared_ptr<const Trace>> forks;
    std::vector<ExperimentRecord> experiments;
    AnalysisState state;
};

/// What cannot be made again and only `older` has, as in "2 bookmarks and 1 experiment"; empty for none.
std::string workOnlyIn(const Analysis& older, const Analysis& newer);

}  // namespace levelscope
